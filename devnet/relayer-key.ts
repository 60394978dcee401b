import { join } from 'node:path';
import type { Address } from 'viem';
import { privateKeyToAddress } from 'viem/accounts';
import { ensureKey } from './storage/key-file';

/** Where the devnet leaves the key for a relayer to read. The `v1` is the format's version. */
export const relayerKeyFile = (folder: string): string => join(folder, 'relayer-key-v1');

/** Makes the relayer's key if there is no valid one, and returns its address. */
export const ensureRelayerKey = (folder: string): Address => privateKeyToAddress(ensureKey(relayerKeyFile(folder)));
