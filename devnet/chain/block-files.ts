// A chain is stored in two files: one has a record for each empty block, and the other a line for every other change.

import { existsSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { appendWhole, lineOf, readEntries } from '../storage/append-log';
import { DamagedDataError } from '../storage/data-folder';
import { Archive } from './archive';
import { type Change, changeSchema } from './change';
import { EmptyBlocks, recordOf } from './empty-blocks';

/** The paths of a chain's two files. */
export interface BlockFiles {
  changes: string;
  emptyBlocks: string;
}

export const blockFilesIn = (folder: string): BlockFiles => ({
  changes: join(folder, 'blocks-v2.jsonl'),
  emptyBlocks: join(folder, 'empty-blocks-v2.bin'),
});

/** Whether a folder has a chain in today's format. */
export const hasBlockFiles = (folder: string): boolean => existsSync(blockFilesIn(folder).changes);

/** Appends changes to a chain's files, and returns once they are on the disk. */
export function saveChanges(files: BlockFiles, changes: readonly Change[]): void {
  const lines: string[] = [];
  const records: Buffer[] = [];
  for (const change of changes) {
    const record = 'mined' in change && Object.keys(change.accounts).length === 0 && recordOf(change.mined.block);
    if (record) records.push(record);
    else lines.push(lineOf(change));
  }
  if (lines.length > 0) appendWhole(files.changes, lines.join(''));
  if (records.length > 0) appendWhole(files.emptyBlocks, Buffer.concat(records));
}

/** Creates a chain's files, whole or not at all. `fill` saves the chain's changes to the drafts that it is given. */
export async function createBlockFiles(folder: string, fill: (drafts: BlockFiles) => Promise<void>): Promise<void> {
  const files = blockFilesIn(folder);
  const drafts = { changes: `${files.changes}.draft`, emptyBlocks: `${files.emptyBlocks}.draft` };
  const removeDrafts = (): void => {
    for (const draft of Object.values(drafts)) rmSync(draft, { force: true });
  };
  removeDrafts();
  try {
    appendWhole(drafts.emptyBlocks, '');
    await fill(drafts);
    renameSync(drafts.emptyBlocks, files.emptyBlocks);
    // The chain exists once this file does.
    renameSync(drafts.changes, files.changes);
  } finally {
    removeDrafts();
  }
}

/** Reads a chain's files. @throws {DamagedDataError} If a line is damaged, or a block is missing. */
export function readArchive(files: BlockFiles): Archive {
  const archive = new Archive(new EmptyBlocks(files.emptyBlocks), readEntries(files.changes, changeSchema));
  if (!archive.isWhole)
    throw new DamagedDataError(`A block is missing from ${files.changes} or from ${files.emptyBlocks}.`);
  return archive;
}
