import { type Hash, parseEventLogs, type TransactionReceipt } from 'viem';
import { TASK_CREATED } from '../../devnet/cofhe/work';
import { gameAbi } from '../../lib/chain/contracts/generated/abis';
import type { Network } from '../../lib/chain/node/clients';
import type { Measure } from './support/report';

/**
 * What a task costs on CoFHE's TaskManager 0.1.3, behind its proxies, beyond what it costs on the devnet's. A
 * `select` has a third operand to check. `test/scripts/costs.test.ts` checks both against the gas on host 0.2.0.
 */
const HOST_GAS_PER_TASK = 14_500;
const HOST_GAS_PER_SELECT = 3_600;

export interface Cost {
  tasks: number;
  gas: number;
  /** An estimate of the gas on CoFHE's real contracts. */
  hostGas: number;
}

/** Counts the FHE tasks and the gas of a transaction that was mined on the devnet's CoFHE. */
export function costOfReceipt({ logs, gasUsed }: TransactionReceipt): Cost {
  const tasks = parseEventLogs({ abi: [TASK_CREATED], logs });
  const selects = tasks.filter(({ args }) => args.operation === 'select');
  return {
    tasks: tasks.length,
    gas: Number(gasUsed),
    hostGas: Number(gasUsed) + HOST_GAS_PER_TASK * tasks.length + HOST_GAS_PER_SELECT * selects.length,
  };
}

/** Finds a transaction's receipt, and counts its cost as {@link costOfReceipt} does. */
export async function costOf({ reader }: Network, hash: Hash | undefined): Promise<Cost> {
  if (!hash) throw new Error('The transaction to measure was never sent.');
  return costOfReceipt(await reader.getTransactionReceipt({ hash }));
}

/** The transaction of the first guess on this chain. */
export async function firstGuess({ reader }: Network): Promise<Hash> {
  const [guessed] = await reader.getContractEvents({ abi: gameAbi, eventName: 'GuessScored', fromBlock: 0n });
  if (!guessed) throw new Error('The transaction to measure was never sent.');
  return guessed.transactionHash;
}

/** Measures the tasks and the gas of the chain's first guess. */
export async function measureCosts(network: Network): Promise<Measure[]> {
  const guess = await costOf(network, await firstGuess(network));
  return [
    { name: 'Guess: FHE tasks', value: guess.tasks, unit: 'tasks', limit: 50 },
    { name: 'Guess: gas on the devnet', value: guess.gas, unit: 'gas' },
    { name: "Guess: estimate for CoFHE's host", value: guess.hostGas, unit: 'gas', limit: 1_500_000 },
  ];
}
