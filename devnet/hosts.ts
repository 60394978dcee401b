import type { HostName } from '../lib/fhe/host-name';
import { cofheV1 } from './cofhe-v1';
import { cofheV2 } from './cofhe-v2';
import { fhevm } from './fhevm';
import type { DevnetHost } from './host';

export const DEVNET_HOSTS: Record<HostName, DevnetHost> = { 'cofhe-v1': cofheV1, 'cofhe-v2': cofheV2, fhevm };
