import { Mutex } from 'async-mutex';
import {
  type Address,
  decodeAbiParameters,
  getAbiItem,
  type Hash,
  type PublicClient,
  parseEventLogs,
  toEventSelector,
} from 'viem';
import { TASK_MANAGER_ADDRESS } from '../../lib/fhe/cofhe-v1/task-manager';
import { toHandle } from '../../lib/fhe/handle';
import { aclAbi, taskManagerAbi } from '../cofhe-v1/abis';
import type { Evaluator } from './evaluator';
import { parseTask, type Task } from './task';

const TASK_CREATED = getAbiItem({ abi: taskManagerAbi, name: 'TaskCreated' });
const TASK_CREATED_TOPIC = toEventSelector(TASK_CREATED);

/** Bounds the logs held at once while a long chain is read after a restart. */
const BLOCKS_PER_READ = 64n;

/** The tasks that were ordered in a range of blocks, in order. */
export async function readTasks(reader: PublicClient, fromBlock: bigint, toBlock: bigint): Promise<Task[]> {
  const logs = await reader.getLogs({ address: TASK_MANAGER_ADDRESS, fromBlock, toBlock });
  // viem's own event decoding hashes the ABI again for each log, and a draw has hundreds.
  return logs
    .filter(({ topics }) => topics[0] === TASK_CREATED_TOPIC)
    .map(({ data }) => {
      const [ctHash, operation, input1, input2, input3] = decodeAbiParameters(TASK_CREATED.inputs, data);
      return parseTask({ ctHash, operation, input1, input2, input3 });
    });
}

/** Returns a function that hands the evaluator every task, and every lasting grant, mined since its last call. */
export function createTaskFeed(
  { reader, acl }: { reader: PublicClient; acl: Address },
  evaluator: Evaluator,
): () => Promise<void> {
  const mutex = new Mutex();
  let last: { number: bigint; hash: Hash } | undefined;

  async function feed(fromBlock: bigint, toBlock: bigint): Promise<void> {
    const [tasks, grants] = await Promise.all([
      readTasks(reader, fromBlock, toBlock),
      reader.getLogs({ address: acl, fromBlock, toBlock }),
    ]);
    for (const task of tasks) evaluator.submit(task);
    for (const { args } of parseEventLogs({ abi: aclAbi, eventName: ['Allowed', 'AllowedGlobally'], logs: grants }))
      evaluator.keep(toHandle(args.handle));
  }

  return () =>
    mutex.runExclusive(async () => {
      const latest = await reader.getBlock();
      if (latest.hash === last?.hash) return;
      // If the chain was wound back, it is read again. A task that is submitted twice is computed once.
      const isExtended =
        last && latest.number > last.number && (await reader.getBlock({ blockNumber: last.number })).hash === last.hash;
      for (let from = last && isExtended ? last.number + 1n : 0n; from <= latest.number; from += BLOCKS_PER_READ) {
        const to = from + BLOCKS_PER_READ - 1n;
        await feed(from, to < latest.number ? to : latest.number);
      }
      last = { number: latest.number, hash: latest.hash };
    });
}
