import { join } from 'node:path';
import { Mutex } from 'async-mutex';
import { z } from 'zod';
import { nowInSeconds } from '../../lib/base/clock';
import type { ShowProgress } from '../progress';
import { openAppendLog } from '../storage/append-log';
import { DamagedDataError } from '../storage/data-folder';
import type { Provider } from './node';

/** The methods by which the devnet changes its chain, and whether each mines a block. */
const CHANGES = new Map([
  ['eth_sendRawTransaction', true],
  ['evm_mine', true],
  ['hardhat_setBalance', false],
  ['hardhat_setCode', false],
]);

const entrySchema = z.object({ method: z.string(), params: z.array(z.unknown()), minedAt: z.int().optional() });

async function latestTimestamp(node: Provider): Promise<number> {
  const block = await node.request({ method: 'eth_getBlockByNumber', params: ['latest', false] });
  return Number((block as { timestamp: string }).timestamp);
}

/** A node starts in the past, so that a journal can be replayed on it. This mines a block that brings it to today. */
export async function catchUpClock(node: Provider): Promise<void> {
  await node.request({ method: 'evm_mine', params: [Math.max(nowInSeconds(), await latestTimestamp(node))] });
}

/**
 * EDR keeps its chain in memory. This replays the journal in `folder` on a new node, which gives the
 * very same blocks, and returns a provider that saves each change before anyone can see it.
 */
export async function withJournal(
  node: Provider,
  folder: string,
  signal: AbortSignal,
  show: ShowProgress,
): Promise<Provider> {
  const file = join(folder, 'journal.jsonl');
  const journal = openAppendLog(file, entrySchema);
  const earlier = journal.takeEarlier();
  for (const [index, { method, params, minedAt }] of earlier.entries()) {
    signal.throwIfAborted();
    show(`${index + 1} of ${earlier.length} changes`);
    try {
      if (minedAt) await node.request({ method: 'evm_setNextBlockTimestamp', params: [minedAt] });
      await node.request({ method, params });
    } catch (cause) {
      throw new DamagedDataError(`Line ${index + 1} of ${file} cannot be replayed.`, { cause });
    }
  }

  earlier.length = 0;
  const mutex = new Mutex();
  let failure: Error | undefined;
  return {
    request: ({ method, params = [] }) =>
      mutex.runExclusive(async () => {
        if (failure) throw failure;
        const result = await node.request({ method, params });
        if (!CHANGES.has(method)) return result;
        try {
          journal.append({ method, params, minedAt: CHANGES.get(method) ? await latestTimestamp(node) : undefined });
          return result;
        } catch (cause) {
          // The chain in memory is now ahead of the journal, so nobody may build on it.
          failure = new Error(`The devnet cannot save its chain. Free some disk space, and restart it.`, { cause });
          throw failure;
        }
      }),
  };
}
