// Version 1 of the block file had a line for every change, even for an empty block.

import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { z } from 'zod';
import type { ShowProgress } from '../../../lib/base/commands/progress';
import { readEntries } from '../../storage/append-log';
import { DamagedDataError } from '../../storage/data-folder';
import { type BlockFiles, saveChanges } from '../block-files';
import { accountsSchema, type Change, minedBlockSchema } from '../change';

const CHANGES_PER_WRITE = 2000;

const lineSchema = z.object({ accounts: accountsSchema, mined: minedBlockSchema.optional() });

export const blocksV1File = (folder: string): string => join(folder, 'blocks-v1.jsonl');

/** Copies the changes in a file of version 1 to today's files. */
export async function convertBlocksV1(
  file: string,
  to: BlockFiles,
  signal: AbortSignal,
  show: ShowProgress,
): Promise<void> {
  const changes: Change[] = [];
  let head = -1;
  for (const { accounts, mined } of readEntries(file, lineSchema)) {
    if (mined && Number(mined.block.number) !== ++head)
      throw new DamagedDataError(`Block ${head} is missing from ${file}.`);
    changes.push(mined ? { accounts, mined } : { accounts, afterBlock: head });
    if (changes.length < CHANGES_PER_WRITE) continue;
    saveChanges(to, changes.splice(0));
    show(`converting block ${head}`);
    // This pause lets Ctrl-C through.
    await setImmediate(undefined, { signal });
  }
  if (head < 0) throw new DamagedDataError(`${file} has no block.`);
  saveChanges(to, changes);
}
