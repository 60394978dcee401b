import type { Address, Hex, PublicClient } from 'viem';
import { decodeAbiParameters, getAbiItem, toEventSelector } from 'viem';
import type { BlockRange } from '../../lib/chain/block-pages';
import { TASK_MANAGER_ADDRESS } from '../../lib/fhe/cofhe-v1/task-manager';
import { toHandle } from '../../lib/fhe/handle';
import type { Task } from '../coprocessor/task';
import { isOperation, OPERAND_COUNTS } from '../coprocessor/task';
import type { Work } from '../host';
import { taskManagerAbi } from './abis';

const TASK_CREATED = getAbiItem({ abi: taskManagerAbi, name: 'TaskCreated' });
const TASK_CREATED_TOPIC = toEventSelector(TASK_CREATED);

/** Reads a task from the data of its event. viem's own decoding hashes the ABI again for each, and a draw has hundreds. */
function parseTask(data: Hex): Task {
  const [ctHash, operation, ...inputs] = decodeAbiParameters(TASK_CREATED.inputs, data);
  if (!isOperation(operation)) throw new RangeError(`The TaskManager ordered an unknown operation, ${operation}.`);
  const result = toHandle(ctHash);
  if (operation === 'trivialEncrypt') return { operation, result, value: inputs[0] };
  if (operation === 'random') return { operation, result };
  return { operation, result, operands: inputs.slice(0, OPERAND_COUNTS[operation]).map(toHandle) };
}

/** The tasks that were ordered in a range of blocks, in order, and the handles that were granted. */
export async function readWork(reader: PublicClient, acl: Address, { fromBlock, toBlock }: BlockRange): Promise<Work> {
  const [orders, grants] = await Promise.all([
    reader.getLogs({ address: TASK_MANAGER_ADDRESS, fromBlock, toBlock }),
    reader.getLogs({ address: acl, fromBlock, toBlock }),
  ]);
  return {
    tasks: orders.filter(({ topics }) => topics[0] === TASK_CREATED_TOPIC).map(({ data }) => parseTask(data)),
    // Each of the ACL's events is a lasting grant, whose first topic after its name is the handle.
    kept: grants.flatMap(({ topics }) => topics[1] ?? []),
  };
}
