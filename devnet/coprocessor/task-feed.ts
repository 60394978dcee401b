import { Mutex } from 'async-mutex';
import type { PublicClient } from 'viem';
import { TASK_MANAGER_ADDRESS } from '../../lib/cofhe/host';
import { taskManagerAbi } from '../chain/abis';
import type { Evaluator } from './evaluator';
import { parseTask, type Task } from './task';

/** The tasks that were ordered in a range of blocks, in order. */
export async function readTasks(reader: PublicClient, fromBlock: bigint, toBlock: bigint): Promise<Task[]> {
  const events = await reader.getContractEvents({
    address: TASK_MANAGER_ADDRESS,
    abi: taskManagerAbi,
    eventName: 'TaskCreated',
    strict: true,
    fromBlock,
    toBlock,
  });
  return events.map(({ args }) => parseTask(args));
}

/** Returns a function that hands the evaluator every task mined since its last call. */
export function createTaskFeed(reader: PublicClient, evaluator: Evaluator): () => Promise<void> {
  const mutex = new Mutex();
  let nextBlock = 0n;
  return () =>
    mutex.runExclusive(async () => {
      const latest = await reader.getBlockNumber();
      if (latest < nextBlock) return;
      for (const task of await readTasks(reader, nextBlock, latest)) evaluator.submit(task);
      nextBlock = latest + 1n;
    });
}
