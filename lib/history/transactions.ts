import { type Address, type Hash, parseEventLogs } from 'viem';
import { t } from '../base/translate';
import { gameAbi } from '../chain/abis';
import { blockPages } from '../chain/block-pages';
import type { Network } from '../chain/clients';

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

/** The game's transactions since the player joined it, less those of other players. */
export async function readTransactions(
  network: Network,
  address: Address,
  player: Address,
): Promise<GameTransaction[]> {
  const { reader, deployment } = network;
  const range = { fromBlock: BigInt(deployment.firstBlock), toBlock: await reader.getBlockNumber() };
  const found: Omit<GameTransaction, 'gas'>[] = [];
  for await (const { logs } of blockPages(range, 'newest-first', (page) => reader.getLogs({ address, ...page }))) {
    const ours = parseEventLogs({ abi: gameAbi, logs }).filter(
      ({ args }) => !('player' in args) || args.player === player,
    );
    found.unshift(
      ...ours.map(({ eventName, args, transactionHash, blockNumber }) => ({
        event: eventName,
        label: eventName === 'GuessScored' ? t('Guess $1', args.row + 1n) : EVENT_LABELS[eventName],
        hash: transactionHash,
        block: Number(blockNumber),
      })),
    );
    if (ours.some(({ eventName }) => eventName === 'Joined')) break;
  }
  return Promise.all(
    found.map(async (sent) => ({ ...sent, gas: Number((await reader.getTransactionReceipt(sent)).gasUsed) })),
  );
}
