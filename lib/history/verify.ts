import type { Address } from 'viem';
import { readBoard } from '../chain/contracts/board';
import { readGame } from '../chain/contracts/game';
import { type Colour, type ScoredRow, score } from '../game/colours';
import type { Word } from '../game/word';
import { readOwnRows } from '../play/rows';
import { readWord } from '../play/secret';
import type { Session } from '../play/session';
import { type GameTransaction, readTransactions } from './transactions';

export interface Verification {
  /** As the contract gives it, and never inferred from a winning row. Null while it is still sealed. */
  word: Word | null;
  /** `expected` is what the plain rule gives for that word. */
  rows: (ScoredRow & { expected: Colour[] | null })[];
  transactions: GameTransaction[];
}

/** Reads a board afresh, trusting nothing that is stored, and scores it again in the clear. */
export async function verifyGame(session: Session, address: Address): Promise<Verification> {
  const { network, player } = session;
  const [game, board] = await Promise.all([readGame(network, address), readBoard(network, address, player)]);
  const [word, rows, transactions] = await Promise.all([
    readWord(session, game, board),
    readOwnRows(session, board.rows),
    readTransactions(network, address, player),
  ]);

  return {
    word,
    rows: rows.map((row) => ({ ...row, expected: word === null ? null : score(word, row.word) })),
    transactions,
  };
}
