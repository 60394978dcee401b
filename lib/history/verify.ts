import type { Address } from 'viem';
import { readBoard } from '../chain/contracts/board';
import { readGame } from '../chain/contracts/game';
import { readStandings, type Standings } from '../chain/contracts/race';
import { type Colour, type ScoredRow, score } from '../game/colours';
import { hasStandings } from '../game/mode';
import type { Word } from '../game/word';
import { readOwnRows } from '../play/rows';
import { readWord } from '../play/secret';
import type { Session } from '../play/session';
import { type GameTransaction, readTransactions } from './transactions';

/** A board as the chain has it, beside the colours that it should have. */
export interface Verification {
  /** The word as the contract gives it, never inferred from a winning row. It is null while the word is sealed. */
  word: Word | null;
  /** A row's `expected` colours come from scoring it against `word` in the clear. */
  rows: (ScoredRow & { expected: Colour[] | null })[];
  transactions: GameTransaction[];
  /** This is null in every mode but a race. */
  standings: Standings | null;
}

/** Reads a board afresh, trusting nothing that is stored, and scores it again in the clear. */
export async function verifyGame(session: Session, address: Address): Promise<Verification> {
  const { network, player } = session;
  const [game, board] = await Promise.all([readGame(network, address), readBoard(network, address, player)]);
  const [word, rows, transactions, standings] = await Promise.all([
    readWord(session, game, board),
    readOwnRows(session, board.rows),
    readTransactions(network, address, player),
    hasStandings(game.mode) ? readStandings(network, address) : null,
  ]);

  return {
    word,
    rows: rows.map((row) => ({ ...row, expected: word === null ? null : score(word, row.word) })),
    transactions,
    standings,
  };
}
