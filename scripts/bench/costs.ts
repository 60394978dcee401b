import { type Hash, parseEventLogs } from 'viem';
import { TASK_CREATED } from '../../devnet/cofhe/work';
import { factoryAbi, gameAbi } from '../../lib/chain/contracts/generated/abis';
import type { Network } from '../../lib/chain/node/clients';
import { MAX_TRANSACTION_GAS } from '../../lib/chain/send/gas-rules';
import type { Measure } from './support/report';

/**
 * What a task costs on CoFHE's TaskManager 0.1.3, behind its proxies, beyond what it costs on the devnet's. A
 * `select` has a third operand to check. Both are fitted to the measurements in `test/scripts/costs.test.ts`.
 */
const HOST_GAS_PER_TASK = 14_500;
const HOST_GAS_PER_SELECT = 3_600;

export interface Cost {
  tasks: number;
  gas: number;
  /** An estimate of the gas on CoFHE's real contracts. */
  hostGas: number;
}

/** Counts the FHE tasks and the gas of a transaction that was mined on a CoFHE devnet. */
export async function costOf({ reader }: Network, hash: Hash | undefined): Promise<Cost> {
  if (!hash) throw new Error('The transaction to measure was never sent.');
  const { logs, gasUsed } = await reader.getTransactionReceipt({ hash });
  const tasks = parseEventLogs({ abi: [TASK_CREATED], logs });
  const selects = tasks.filter(({ args }) => args.operation === 'select');
  return {
    tasks: tasks.length,
    gas: Number(gasUsed),
    hostGas: Number(gasUsed) + HOST_GAS_PER_TASK * tasks.length + HOST_GAS_PER_SELECT * selects.length,
  };
}

/** The transactions of the first draw and the first guess on this chain. */
export async function firstTransactions({ reader }: Network): Promise<Record<'draw' | 'guess', Hash>> {
  const [created] = await reader.getContractEvents({ abi: factoryAbi, eventName: 'GameCreated', fromBlock: 0n });
  const [guessed] = await reader.getContractEvents({ abi: gameAbi, eventName: 'GuessScored', fromBlock: 0n });
  if (!created || !guessed) throw new Error('The transactions to measure were never sent.');
  return { draw: created.transactionHash, guess: guessed.transactionHash };
}

/** Measures the tasks and the gas of the chain's first draw and first guess. */
export async function measureCosts(network: Network): Promise<Measure[]> {
  const first = await firstTransactions(network);
  const draw = await costOf(network, first.draw);
  const guess = await costOf(network, first.guess);
  return [
    { name: 'Guess: FHE tasks', value: guess.tasks, unit: 'tasks', limit: 50 },
    { name: 'Guess: gas on the devnet', value: guess.gas, unit: 'gas' },
    { name: "Guess: estimate for CoFHE's host", value: guess.hostGas, unit: 'gas', limit: 1_500_000 },
    { name: 'Draw: FHE tasks', value: draw.tasks, unit: 'tasks', limit: 320 },
    { name: 'Draw: gas on the devnet', value: draw.gas, unit: 'gas' },
    { name: "Draw: estimate for CoFHE's host", value: draw.hostGas, unit: 'gas', limit: Number(MAX_TRANSACTION_GAS) },
  ];
}
