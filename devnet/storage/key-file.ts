import { existsSync, readFileSync } from 'node:fs';
import type { Hex } from 'viem';
import { generatePrivateKey } from 'viem/accounts';
import { writeWhole } from '../../lib/base/commands/write-whole';

/** Returns the private key in a file. If the file holds no valid key, a new one is generated and saved. */
export function ensureKey(file: string): Hex {
  const stored = existsSync(file) ? readFileSync(file, 'utf8').trim() : '';
  if (/^0x[0-9a-f]{64}$/.test(stored)) return stored as Hex;
  const key = generatePrivateKey();
  writeWhole(file, key);
  return key;
}
