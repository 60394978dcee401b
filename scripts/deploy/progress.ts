import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { toHex } from 'viem';
import { z } from 'zod';
import { readJsonFile } from '../../lib/base/commands/disk-file';
import { writeWhole } from '../../lib/base/commands/write-whole';
import { ExplainedError } from '../../lib/base/errors';
import { DEPLOYMENT_FILE } from '../../lib/base/text/text-file';
import { layoutOf, listHash } from '../../lib/chain/contracts/table-layout';
import { addressSchema, bytes32Schema } from '../../lib/chain/hex';
import { ANSWERS } from '../../lib/game/generated/answers';

/** The settings that must not change while a deployment is unfinished. */
const termsSchema = z.object({
  chainId: z.int(),
  deployer: addressSchema,
  relayer: addressSchema,
  circuits: z.string(),
  listHash: z.string(),
});

const VERSION = 4;

/** Every address follows from the salt, so the chain itself shows what has been done. */
const progressSchema = z.object({
  version: z.literal(VERSION),
  terms: termsSchema,
  firstBlock: z.int(),
  salt: bytes32Schema,
});

/** A file of an earlier version belongs to contracts that FHEordle no longer plays on. */
const versionSchema = z.object({ version: z.int().positive() });

export type DeployProgress = z.infer<typeof progressSchema>;

/** A deployment has stopped for a reason that running the same command again would not remove. */
export class NotResumableError extends ExplainedError {
  override name = 'NotResumableError';
}

function parseProgress(file: string): DeployProgress {
  const json = readJsonFile(file, DEPLOYMENT_FILE);
  const version = versionSchema.safeParse(json).data?.version ?? VERSION;
  if (version < VERSION)
    throw new NotResumableError(
      `${file} was begun by an earlier release, whose contracts FHEordle no longer plays on. Move it away to deploy today's contracts from the start.`,
    );
  if (version > VERSION)
    throw new NotResumableError(`${file} was begun by a later release. Update FHEordle to finish it.`);
  const { data: progress } = progressSchema.safeParse(json);
  if (!progress) throw new NotResumableError(`${file} is damaged. Delete it to deploy from the start.`);
  return progress;
}

/**
 * Reads the progress of an unfinished deployment, or starts a new one if there is no file. Throws if the unfinished
 * deployment began with other settings, or in another release.
 */
export function readProgress(
  file: string,
  given: Omit<DeployProgress['terms'], 'listHash'>,
  currentBlock: number,
): DeployProgress {
  const terms = { ...given, listHash: listHash(layoutOf(ANSWERS).leaves) };
  if (!existsSync(file)) return { version: VERSION, terms, firstBlock: currentBlock, salt: toHex(randomBytes(32)) };
  const progress = parseProgress(file);
  const changed = termsSchema.keyof().options.find((term) => progress.terms[term] !== terms[term]);
  if (changed) {
    throw new NotResumableError(
      `An unfinished deployment has ${changed} ${progress.terms[changed]}, not ${terms[changed]}. Use that again, or delete ${file} to deploy from the start.`,
    );
  }
  return progress;
}

export function saveProgress(file: string, progress: DeployProgress): void {
  writeWhole(file, JSON.stringify(progress, null, 2), 0o644);
}
