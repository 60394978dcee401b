import { Mutex } from 'async-mutex';
import type { Hash, PublicClient } from 'viem';
import { type BlockRange, blockPages } from '../../lib/chain/node/block-pages';
import type { StoredBlocks } from '../chain/archive';
import type { RunningHost, Work } from '../host';
import type { Evaluator } from './evaluator';

/** Bounds the logs held at once while a long chain is read after a restart. */
const BLOCKS_PER_READ = 64;

/** Divides the stored blocks that have transactions into ranges, each of which is read at once. */
function* busyRangesOf({ busyNumbers }: StoredBlocks): Generator<BlockRange> {
  for (let start = 0; start < busyNumbers.length; start += BLOCKS_PER_READ) {
    const numbers = busyNumbers.slice(start, start + BLOCKS_PER_READ);
    yield { fromBlock: BigInt(Math.min(...numbers)), toBlock: BigInt(Math.max(...numbers)) };
  }
}

/**
 * Returns a function that gives the evaluator every task and lasting grant that was mined since its last call. Of the
 * blocks that were `stored` by earlier runs, it skips the empty ones.
 */
export function createTaskFeed(
  reader: PublicClient,
  host: Pick<RunningHost, 'readWork'>,
  evaluator: Evaluator,
  stored: StoredBlocks = { head: -1, busyNumbers: [] },
): () => Promise<void> {
  const mutex = new Mutex();
  let last: { number: bigint; hash: Hash } | undefined;

  function submit({ tasks, kept }: Work): void {
    for (const task of tasks) evaluator.submit(task);
    for (const handle of kept) evaluator.keep(handle);
  }

  return () =>
    mutex.runExclusive(async () => {
      const latest = await reader.getBlock();
      if (latest.hash === last?.hash) return;
      // If the chain was rewound, it is read again from the start. A task that is submitted twice is computed once.
      const isExtended =
        last && latest.number > last.number && (await reader.getBlock({ blockNumber: last.number })).hash === last.hash;
      if (!isExtended) for (const range of busyRangesOf(stored)) submit(await host.readWork(range));
      const range = {
        fromBlock: (last && isExtended ? last.number : BigInt(stored.head)) + 1n,
        toBlock: latest.number,
      };
      for await (const page of blockPages(range, 'oldest-first', host.readWork, BigInt(BLOCKS_PER_READ)))
        submit(page.logs);
      last = { number: latest.number, hash: latest.hash };
    });
}
