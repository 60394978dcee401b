import { ExplainedError } from '../lib/base/errors';
import type { Tier } from '../lib/chain/deployment';
import type { HostName } from '../lib/fhe/host-name';
import { DEFAULT_HOST, HOST_NAMES, IMPLIED_HOST, isHostName } from '../lib/fhe/host-name';
import { cofheV1 } from './cofhe-v1';
import { cofheV2 } from './cofhe-v2';
import { fhevm } from './fhevm';
import type { DevnetHost } from './host';
import { chainFolder, dataFolder } from './storage/data-folder';
import { hasSavedNetwork } from './storage/saved-network';

export const DEVNET_HOSTS: Record<HostName, DevnetHost> = { 'cofhe-v1': cofheV1, 'cofhe-v2': cofheV2, fhevm };

/** Checks the value of `--host`, and returns the host's name. */
export function chosenHost(name: string): HostName {
  if (isHostName(name)) return name;
  throw new ExplainedError(`There is no host "${name}". --host takes ${HOST_NAMES.join(', ')}.`);
}

/** Returns the host to run when none is chosen. A data folder that has a `cofhe-v1` chain goes on with it. */
export function defaultHostFor(tier: Tier): HostName {
  return hasSavedNetwork(chainFolder(dataFolder(), tier, IMPLIED_HOST)) ? IMPLIED_HOST : DEFAULT_HOST;
}
