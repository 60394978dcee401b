import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Address, Hex } from 'viem';
import { generatePrivateKey, privateKeyToAddress } from 'viem/accounts';

/** Where the devnet leaves the key for a relayer to read. The `v1` is the format's version. */
export const relayerKeyFile = (folder: string): string => join(folder, 'relayer-key-v1');

/** Makes the relayer's key if there is no sound one, and returns its address. */
export function ensureRelayerKey(folder: string): Address {
  const file = relayerKeyFile(folder);
  const stored = existsSync(file) ? readFileSync(file, 'utf8').trim() : '';
  if (/^0x[0-9a-f]{64}$/.test(stored)) return privateKeyToAddress(stored as Hex);
  const key = generatePrivateKey();
  mkdirSync(folder, { recursive: true });
  writeFileSync(file, key, { mode: 0o600 });
  return privateKeyToAddress(key);
}
