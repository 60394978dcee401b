// The first release stored the calls that changed its chain, and ran them all again at each start.

import { join } from 'node:path';
import { z } from 'zod';
import type { ShowProgress } from '../../../lib/base/commands/progress';
import { openAppendLog } from '../../storage/append-log';
import { DamagedDataError } from '../../storage/data-folder';
import type { Provider } from '../node';

const entrySchema = z.object({ method: z.string(), params: z.array(z.unknown()), minedAt: z.int().optional() });

/** The journal's path in a chain's folder. Only a chain that the first release created has this file. */
export const journalFile = (folder: string): string => join(folder, 'journal.jsonl');

/** Replays a journal's calls on a new node, which reproduces the original blocks exactly. */
export async function replayJournal(
  node: Provider,
  file: string,
  signal: AbortSignal,
  show: ShowProgress,
): Promise<void> {
  const entries = openAppendLog(file, entrySchema).takeEarlier();
  for (const [index, { method, params, minedAt }] of entries.entries()) {
    signal.throwIfAborted();
    show(`converting ${index + 1} of ${entries.length} changes`);
    try {
      if (minedAt) await node.request({ method: 'evm_setNextBlockTimestamp', params: [minedAt] });
      await node.request({ method, params });
    } catch (cause) {
      throw new DamagedDataError(`Line ${index + 1} of ${file} cannot be replayed.`, { cause });
    }
  }
}
