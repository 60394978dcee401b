import { existsSync, readFileSync } from 'node:fs';
import { z } from 'zod';
import { writeWhole } from '../../devnet/storage/write-whole';
import { ExplainedError } from '../../lib/base/errors';
import { findJsonObject } from '../../lib/base/find-json';
import { addressSchema } from '../../lib/chain/hex';

const termsSchema = z.object({
  chainId: z.int(),
  deployer: addressSchema,
  relayer: addressSchema,
  circuits: z.string(),
  listHash: z.string(),
});

const progressSchema = z.object({
  version: z.literal(1),
  terms: termsSchema,
  firstBlock: z.int(),
  /** By contract, the nonce that it was or is about to be created with. Its address follows from that. */
  nonces: z.record(z.string(), z.int()),
});

export type Progress = z.infer<typeof progressSchema>;

/** An unfinished deployment's progress, or a new one's. One that began on other terms is refused. */
export function readProgress(file: string, terms: Progress['terms'], currentBlock: number): Progress {
  if (!existsSync(file)) return { version: 1, terms, firstBlock: currentBlock, nonces: {} };
  const progress = progressSchema.safeParse(findJsonObject(readFileSync(file, 'utf8'))).data;
  if (!progress) throw new ExplainedError(`${file} is damaged. Delete it to deploy from the start.`);
  const changed = termsSchema.keyof().options.find((term) => progress.terms[term] !== terms[term]);
  if (changed) {
    throw new ExplainedError(
      `An unfinished deployment has ${changed} ${progress.terms[changed]}, not ${terms[changed]}. Use that again, or delete ${file} to deploy from the start.`,
    );
  }
  return progress;
}

export function saveProgress(file: string, progress: Progress): void {
  writeWhole(file, JSON.stringify(progress, null, 2), 0o644);
}
