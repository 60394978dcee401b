import { type Hash, parseAbi, parseEventLogs, type TransactionReceipt } from 'viem';
import { TASK_CREATED } from '../../devnet/cofhe/work';
import { gameAbi } from '../../lib/chain/contracts/generated/abis';
import type { Network } from '../../lib/chain/node/clients';
import type { Measure } from './support/report';

/**
 * What CoFHE's host 0.2.0 takes, behind its proxies, beyond what the devnet's imitation does. A `select` has a third
 * operand to check. A lasting grant's figure includes the loans and checks around it, which leave no event to count.
 * `test/scripts/costs.test.ts` holds these against the gas of the real host.
 */
const HOST_GAS = { task: 14_200, select: 3_300, grant: 11_500 };

const GRANT_EVENTS = parseAbi([
  'event Allowed(uint256 indexed handle, address indexed account)',
  'event AllowedGlobally(uint256 indexed handle)',
]);

/** What some transactions took on the devnet's CoFHE. The `select`s are among the tasks too. */
export interface Counts {
  gas: number;
  tasks: number;
  selects: number;
  grants: number;
}

export interface Cost {
  tasks: number;
  gas: number;
  /** An estimate of the gas on CoFHE's real contracts. */
  hostGas: number;
}

/** Estimates the gas of the same transactions on CoFHE's real contracts. */
export const estimateHostGas = ({ gas, tasks, selects, grants }: Counts): number =>
  gas + HOST_GAS.task * tasks + HOST_GAS.select * selects + HOST_GAS.grant * grants;

/** Counts what a transaction took, if it was mined on the devnet's CoFHE. */
export function countsOf({ logs, gasUsed }: TransactionReceipt): Counts {
  const tasks = parseEventLogs({ abi: [TASK_CREATED], logs });
  return {
    gas: Number(gasUsed),
    tasks: tasks.length,
    selects: tasks.filter(({ args }) => args.operation === 'select').length,
    grants: parseEventLogs({ abi: GRANT_EVENTS, logs }).length,
  };
}

/** The FHE tasks and the gas of a transaction that was mined on the devnet's CoFHE. */
export function costOfReceipt(receipt: TransactionReceipt): Cost {
  const counts = countsOf(receipt);
  return { tasks: counts.tasks, gas: counts.gas, hostGas: estimateHostGas(counts) };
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
    { name: 'Guess: FHE tasks', value: guess.tasks, unit: 'tasks', limit: 16 },
    { name: 'Guess: gas on the devnet', value: guess.gas, unit: 'gas' },
    { name: "Guess: estimate for CoFHE's host", value: guess.hostGas, unit: 'gas', limit: 1_500_000 },
  ];
}
