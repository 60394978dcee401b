import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { generatePrivateKey } from 'viem/accounts';
import { z } from 'zod';
import { readJsonFile } from '../../lib/base/commands/disk-file';
import { writeWhole } from '../../lib/base/commands/write-whole';
import { DEPLOYMENT_FILE } from '../../lib/base/text/text-file';
import { deploymentSchema } from '../../lib/chain/deployment';
import { bytes32Schema } from '../../lib/chain/hex';
import { DamagedDataError } from './data-folder';

const secretsSchema = z.object({
  /** `verifier` and `decryption` are the two signing keys that the host's contracts trust. */
  verifier: bytes32Schema,
  decryption: bytes32Schema,
  /** The key from which the plain tier derives its random values. */
  random: bytes32Schema,
});

const savedSchema = z.object({
  secrets: secretsSchema,
  game: deploymentSchema
    .pick({ contracts: true, relayer: true, firstDay: true })
    .extend({ firstBlock: deploymentSchema.shape.firstBlock.default(0) }),
  /** The hash of the FHE public key when the chain began. */
  keyHash: bytes32Schema,
  /** The hash of the contracts' code and the word lists when the game was deployed. */
  codeHash: bytes32Schema,
});

export type Secrets = z.infer<typeof secretsSchema>;

/** What a chain needs to go on after a restart, beside its blocks and its values. */
export type SavedNetwork = z.infer<typeof savedSchema>;

const fileIn = (folder: string): string => join(folder, 'network.json');

/** Whether a folder holds a chain whose first start finished. */
export const hasSavedNetwork = (folder: string): boolean => existsSync(fileIn(folder));

export function newSecrets(): Secrets {
  return { verifier: generatePrivateKey(), decryption: generatePrivateKey(), random: generatePrivateKey() };
}

/** Reads a chain's saved network. Returns `undefined` if the chain's first start never finished. */
export function readSavedNetwork(folder: string): SavedNetwork | undefined {
  const file = fileIn(folder);
  if (!existsSync(file)) return undefined;
  const saved = savedSchema.safeParse(readJsonFile(file, DEPLOYMENT_FILE)).data;
  if (!saved) throw new DamagedDataError(`${file} is damaged.`);
  return saved;
}

export function saveNetwork(folder: string, network: SavedNetwork): void {
  writeWhole(fileIn(folder), JSON.stringify(network, null, 2));
}
