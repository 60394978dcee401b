import type { ContractEventName } from 'viem';
import { type Address, type Hash, type Log, parseEventLogs } from 'viem';
import { readBlocks, readLogsAt, retryUntilFound } from '../chain/contracts/game-logs';
import { gameAbi } from '../chain/contracts/generated/abis';
import type { Network } from '../chain/node/clients';

type GameEvent = Exclude<ContractEventName<typeof gameAbi>, 'PadDealt'>;

/** One event of a game, with the transaction that emitted it. */
export interface GameTransaction {
  event: GameEvent;
  /** The row of a guess, counted from 0. It is null for any other event. */
  row: number | null;
  hash: Hash;
  block: number;
  gas: number;
}

type Logs = Log<bigint, number, false>[];

function eventsOf(logs: Logs, player: Address): Omit<GameTransaction, 'gas'>[] {
  return parseEventLogs({ abi: gameAbi, logs })
    .filter((event) => event.eventName !== 'PadDealt')
    .filter(({ args }) => !('player' in args) || args.player === player)
    .map(({ eventName, args, transactionHash, blockNumber }) => ({
      event: eventName,
      row: eventName === 'GuessScored' ? Number(args.row) : null,
      hash: transactionHash,
      block: Number(blockNumber),
    }));
}

/** Reads the logs in the blocks that the game lists for the player and for itself. */
async function readListedLogs(network: Network, address: Address, player: Address): Promise<Logs> {
  const lists = await Promise.all([readBlocks(network, address, player), readBlocks(network, address)]);
  const blocks = [...new Set(lists.flat())].sort((a, b) => a - b);
  return (await Promise.all(blocks.map((block) => readLogsAt(network, address, block)))).flat();
}

/** Reads a game's transactions in order, leaving out those of other players. */
export async function readTransactions(
  network: Network,
  address: Address,
  player: Address,
): Promise<GameTransaction[]> {
  const logs = await readListedLogs(network, address, player);
  return Promise.all(
    eventsOf(logs, player).map(async (transaction) => {
      const { gasUsed } = await retryUntilFound(() => network.reader.getTransactionReceipt(transaction));
      return { ...transaction, gas: Number(gasUsed) };
    }),
  );
}
