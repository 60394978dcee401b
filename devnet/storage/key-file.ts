import { existsSync, readFileSync } from 'node:fs';
import type { Hex } from 'viem';
import { generatePrivateKey } from 'viem/accounts';
import { writeWhole } from './write-whole';

/** The private key in a file, which is made if there is no sound one. */
export function ensureKey(file: string): Hex {
  const stored = existsSync(file) ? readFileSync(file, 'utf8').trim() : '';
  if (/^0x[0-9a-f]{64}$/.test(stored)) return stored as Hex;
  const key = generatePrivateKey();
  writeWhole(file, key);
  return key;
}
