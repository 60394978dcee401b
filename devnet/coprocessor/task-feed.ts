import { Mutex } from 'async-mutex';
import type { Hash, PublicClient } from 'viem';
import { blockPages } from '../../lib/chain/node/block-pages';
import type { RunningHost } from '../host';
import type { Evaluator } from './evaluator';

/** Bounds the logs held at once while a long chain is read after a restart. */
const BLOCKS_PER_READ = 64n;

/** Returns a function that gives the evaluator every task and lasting grant that was mined since its last call. */
export function createTaskFeed(
  reader: PublicClient,
  host: Pick<RunningHost, 'readWork'>,
  evaluator: Evaluator,
): () => Promise<void> {
  const mutex = new Mutex();
  let last: { number: bigint; hash: Hash } | undefined;

  return () =>
    mutex.runExclusive(async () => {
      const latest = await reader.getBlock();
      if (latest.hash === last?.hash) return;
      // If the chain was rewound, it is read again from the start. A task that is submitted twice is computed once.
      const isExtended =
        last && latest.number > last.number && (await reader.getBlock({ blockNumber: last.number })).hash === last.hash;
      const range = { fromBlock: last && isExtended ? last.number + 1n : 0n, toBlock: latest.number };
      for await (const page of blockPages(range, 'oldest-first', host.readWork, BLOCKS_PER_READ)) {
        const { tasks, kept } = page.logs;
        for (const task of tasks) evaluator.submit(task);
        for (const handle of kept) evaluator.keep(handle);
      }
      last = { number: latest.number, hash: latest.hash };
    });
}
