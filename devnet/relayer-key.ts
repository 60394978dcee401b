import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Address, Hex } from 'viem';
import { generatePrivateKey, privateKeyToAddress } from 'viem/accounts';
import { writeWhole } from './storage/write-whole';

/** Where the devnet leaves the key for a relayer to read. The `v1` is the format's version. */
export const relayerKeyFile = (folder: string): string => join(folder, 'relayer-key-v1');

/** Makes the relayer's key if there is no sound one, and returns its address. */
export function ensureRelayerKey(folder: string): Address {
  const file = relayerKeyFile(folder);
  const stored = existsSync(file) ? readFileSync(file, 'utf8').trim() : '';
  if (/^0x[0-9a-f]{64}$/.test(stored)) return privateKeyToAddress(stored as Hex);
  const key = generatePrivateKey();
  writeWhole(file, key);
  return privateKeyToAddress(key);
}
