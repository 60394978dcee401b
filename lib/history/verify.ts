import { type Address, type Hash, parseEventLogs } from 'viem';
import { gameAbi } from '../chain/abis';
import { blockPages } from '../chain/block-pages';
import { readBoard } from '../chain/board';
import { readGame } from '../chain/game';
import { type Colour, type ScoredRow, score } from '../game/colours';
import { decodeWord, type Word } from '../game/word';
import { readOwnRows } from '../play/rows';
import { decryptWord } from '../play/secret';
import type { Session } from '../play/session';

const EVENT_LABELS = {
  Joined: 'Board opened',
  WordSubmitted: 'Word given by the relayer',
  GuessScored: 'Guess',
  WinClaimed: 'Win claimed',
  GaveUp: 'Gave up',
  WordRevealed: 'Word revealed',
  VerdictReached: 'Word checked',
  WinProven: 'Win proven',
};

export interface GameTransaction {
  label: string;
  hash: Hash;
  block: number;
  gas: number;
}

export interface Verification {
  /** As the contract gives it, and never inferred from a winning row. Null while it is still sealed. */
  word: Word | null;
  /** `expected` is what the plain rule gives for that word. */
  rows: (ScoredRow & { expected: Colour[] | null })[];
  transactions: GameTransaction[];
}

/** The game's transactions since the player joined it, less those of other players. */
async function readTransactions({ network, player }: Session, address: Address): Promise<GameTransaction[]> {
  const { reader, deployment } = network;
  const range = { fromBlock: BigInt(deployment.firstBlock), toBlock: await reader.getBlockNumber() };
  const found: Omit<GameTransaction, 'gas'>[] = [];
  for await (const { logs } of blockPages(range, 'newest-first', (page) => reader.getLogs({ address, ...page }))) {
    const ours = parseEventLogs({ abi: gameAbi, logs }).filter(
      ({ args }) => !('player' in args) || args.player === player,
    );
    found.unshift(
      ...ours.map(({ eventName, args, transactionHash, blockNumber }) => ({
        label: eventName === 'GuessScored' ? `Guess ${args.row + 1n}` : EVENT_LABELS[eventName],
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

/** Reads a board afresh, trusting nothing that is stored, and scores it again in the clear. */
export async function verifyGame(session: Session, address: Address): Promise<Verification> {
  const { network, player } = session;
  const [game, board] = await Promise.all([readGame(network, address), readBoard(network, address, player)]);
  const [signed, rows, transactions] = await Promise.all([
    decryptWord(session, game, board),
    readOwnRows(session, board.rows),
    readTransactions(session, address),
  ]);
  const word = signed && decodeWord(Number(signed.value));
  return {
    word,
    rows: rows.map((row) => ({ ...row, expected: word === null ? null : score(word, row.word) })),
    transactions,
  };
}
