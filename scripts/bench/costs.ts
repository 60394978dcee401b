import { type Hash, parseEventLogs } from 'viem';
import { aclAbi, taskManagerAbi } from '../../devnet/cofhe-v1/abis';
import { factoryAbi, gameAbi } from '../../lib/chain/abis';
import type { Network } from '../../lib/chain/clients';
import type { Measure } from './report';

/** Gas for one call to CoFHE's TaskManager 0.1.3, behind its proxies. Any other task has two operands. */
const HOST_GAS: Record<string, number> = { select: 28_000, trivialEncrypt: 23_800, cast: 22_400, random: 19_600 };
const HOST_GAS_PER_TASK = 26_000;
const HOST_GAS_PER_GRANT = 25_600;

const TRANSACTION_GAS_CAP = 2 ** 24;

export interface Cost {
  tasks: number;
  gas: number;
  /** An estimate: the host's price for each task and grant, without the game's own storage. */
  hostGas: number;
}

export async function costOf({ reader }: Network, hash: Hash | undefined): Promise<Cost> {
  if (!hash) throw new Error('The transaction to measure was never sent.');
  const { logs, gasUsed } = await reader.getTransactionReceipt({ hash });
  const tasks = parseEventLogs({ abi: taskManagerAbi, eventName: 'TaskCreated', logs });
  const taskGas = tasks.reduce((sum, { args }) => sum + (HOST_GAS[args.operation] ?? HOST_GAS_PER_TASK), 0);
  return {
    tasks: tasks.length,
    gas: Number(gasUsed),
    hostGas: taskGas + HOST_GAS_PER_GRANT * parseEventLogs({ abi: aclAbi, logs }).length,
  };
}

/** What the first draw and the first guess on this chain cost. */
export async function measureCosts(network: Network): Promise<Measure[]> {
  const [created] = await network.reader.getContractEvents({
    abi: factoryAbi,
    eventName: 'GameCreated',
    fromBlock: 0n,
  });
  const [guessed] = await network.reader.getContractEvents({ abi: gameAbi, eventName: 'GuessScored', fromBlock: 0n });
  const [draw, guess] = [
    await costOf(network, created?.transactionHash),
    await costOf(network, guessed?.transactionHash),
  ];
  return [
    { name: 'Guess: FHE tasks', value: guess.tasks, unit: 'tasks', limit: 50 },
    { name: 'Guess: gas on the devnet', value: guess.gas, unit: 'gas' },
    { name: "Guess: estimate for CoFHE's host", value: guess.hostGas, unit: 'gas', limit: 1_500_000 },
    { name: 'Draw: FHE tasks', value: draw.tasks, unit: 'tasks', limit: 450 },
    { name: 'Draw: gas on the devnet', value: draw.gas, unit: 'gas' },
    { name: "Draw: estimate for CoFHE's host", value: draw.hostGas, unit: 'gas', limit: TRANSACTION_GAS_CAP },
  ];
}
