import { type Address, type Hash, type Log, parseEventLogs } from 'viem';
import { t } from '../base/translate';
import { readBlocks, readLogsAt, retryUntilFound } from '../chain/contracts/game-logs';
import { gameAbi } from '../chain/contracts/generated/abis';
import { readCapabilities } from '../chain/contracts/profile';
import { blockPages } from '../chain/node/block-pages';
import type { Network } from '../chain/node/clients';

const EVENT_LABELS = {
  Joined: t('Board opened'),
  WordSubmitted: t('Word given by the relayer'),
  GuessScored: t('Guess'),
  WinClaimed: t('Win claimed'),
  GaveUp: t('Gave up'),
  WordRevealed: t('Word revealed'),
  VerdictReached: t('Word checked'),
  WinProven: t('Win proven'),
};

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
    .filter(({ args }) => !('player' in args) || args.player === player)
    .map(({ eventName, args, transactionHash, blockNumber }) => ({
      event: eventName,
      label: eventName === 'GuessScored' ? t('Guess $1', args.row + 1n) : EVENT_LABELS[eventName],
      hash: transactionHash,
      block: Number(blockNumber),
    }));
}

async function readListed(network: Network, address: Address, player: Address): Promise<Logs> {
  const lists = await Promise.all([readBlocks(network, address, player), readBlocks(network, address)]);
  const blocks = [...new Set(lists.flat())].sort((a, b) => a - b);
  return (await Promise.all(blocks.map((block) => readLogsAt(network, address, block)))).flat();
}

/** The first release's games do not list their blocks, so this walks back until the player joined. */
async function search({ reader, deployment }: Network, address: Address, player: Address): Promise<Logs> {
  const range = { fromBlock: BigInt(deployment.firstBlock), toBlock: await reader.getBlockNumber() };
  const found: Logs = [];
  for await (const { logs } of blockPages(range, 'newest-first', (page) => reader.getLogs({ address, ...page }))) {
    found.unshift(...logs);
    if (eventsOf(logs, player).some(({ event }) => event === 'Joined')) break;
  }
  return found;
}

/** The game's transactions, less those of other players. */
export async function readTransactions(
  network: Network,
  address: Address,
  player: Address,
): Promise<GameTransaction[]> {
  const read = (await readCapabilities(network)).hasEventLists ? readListed : search;
  return Promise.all(
    eventsOf(await read(network, address, player), player).map(async (sent) => {
      const { gasUsed } = await retryUntilFound(() => network.reader.getTransactionReceipt(sent));
      return { ...sent, gas: Number(gasUsed) };
    }),
  );
}
