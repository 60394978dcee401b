import { type Address, type Hash, type Log, parseEventLogs } from 'viem';
import { t } from '../base/translate';
import { readBlocks, readLogsAt, retryUntilFound } from '../chain/contracts/game-logs';
import { gameAbi } from '../chain/contracts/generated/abis';
import type { Network } from '../chain/node/clients';

const EVENT_LABELS = {
  Joined: t('Board opened'),
  WordSubmitted: t('Word given by the relayer'),
  GuessScored: t('Guess'),
  WinClaimed: t('Win claimed'),
  GaveUp: t('Gave up'),
  GuessesPublished: t('Guesses published'),
  WordRevealed: t('Word revealed'),
  VerdictReached: t('Word checked'),
  WinProven: t('Win proven'),
  SeatsClosed: t('Empty seats closed'),
  BoardShown: t('Board shown'),
};

/** One event of a game, with the transaction that emitted it. */
export interface GameTransaction {
  event: keyof typeof EVENT_LABELS;
  label: string;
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
      label: eventName === 'GuessScored' ? t('Guess $1', args.row + 1n) : EVENT_LABELS[eventName],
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
