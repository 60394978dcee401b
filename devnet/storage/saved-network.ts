import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { generatePrivateKey } from 'viem/accounts';
import { z } from 'zod';
import { findJsonObject } from '../../lib/base/text/find-json';
import { deploymentSchema } from '../../lib/chain/deployment';
import { bytes32Schema } from '../../lib/chain/hex';
import { DamagedDataError } from './data-folder';
import { writeWhole } from './write-whole';

const secretsSchema = z.object({
  /** The two signing keys that the TaskManager trusts. */
  verifier: bytes32Schema,
  decryption: bytes32Schema,
  /** The default tier's random values follow from it. */
  random: bytes32Schema,
});

const savedSchema = z.object({
  secrets: secretsSchema,
  game: deploymentSchema.pick({ contracts: true, relayer: true, firstDay: true }),
  /** Of the FHE public key, and of the contracts' code, when the chain began. */
  keyHash: bytes32Schema,
  codeHash: bytes32Schema,
});

export type Secrets = z.infer<typeof secretsSchema>;

/** What a chain needs to go on after a restart, beside its blocks and its values. */
export type SavedNetwork = z.infer<typeof savedSchema>;

const fileIn = (folder: string): string => join(folder, 'network.json');

export function newSecrets(): Secrets {
  return { verifier: generatePrivateKey(), decryption: generatePrivateKey(), random: generatePrivateKey() };
}

/** `undefined` if no first start has got as far as being ready. */
export function readSavedNetwork(folder: string): SavedNetwork | undefined {
  const file = fileIn(folder);
  if (!existsSync(file)) return undefined;
  const saved = savedSchema.safeParse(findJsonObject(readFileSync(file, 'utf8'))).data;
  if (!saved) throw new DamagedDataError(`${file} is damaged.`);
  return saved;
}

export function saveNetwork(folder: string, network: SavedNetwork): void {
  writeWhole(fileIn(folder), JSON.stringify(network, null, 2));
}
