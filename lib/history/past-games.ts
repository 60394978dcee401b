import type { Address } from 'viem';
import { readBoard } from '../chain/contracts/board';
import { listNewestGames } from '../chain/contracts/factory';
import { readGame } from '../chain/contracts/game';
import { readStandings, type Standings } from '../chain/contracts/race';
import type { ScoredRow } from '../game/colours';
import type { Mode } from '../game/mode';
import { hasStandings } from '../game/mode';
import type { Word } from '../game/word';
import { outcomeOf } from '../play/outcome';
import type { Ending } from '../play/records';
import { readOwnRows } from '../play/rows';
import { readWord } from '../play/secret';
import { type Session, seatOf } from '../play/session';

export const GAMES_PER_PAGE = 10;

/** One of the player's boards. */
export interface PlayedGame {
  address: Address;
  mode: Mode;
  number: number | null;
  createdAt: number;
  rows: ScoredRow[];
  /** The outcome is null while the game goes on. */
  outcome: Omit<Ending, 'settled' | 'word'> | null;
  word: Word | null;
  /** This is null in every mode but a race. */
  standings: Standings | null;
}

/** Reads one of the player's games from the chain, and unseals what this browser has not stored. */
export async function readPlayedGame(session: Session, address: Address): Promise<PlayedGame> {
  const { network, player, store } = session;
  const [game, board] = await Promise.all([readGame(network, address), readBoard(network, address, player)]);
  const standings = hasStandings(game.mode) ? await readStandings(network, address) : null;
  // Rows and words that this browser has stored need not be unsealed again.
  const stored =
    seatOf(session).games.find((known) => known.address === address) ??
    store.state.history.findLast((past) => past.address === address && past.player === player);
  const rows = await readOwnRows(session, board.rows, stored?.rows);
  const outcome = outcomeOf({ game, board, standings }, rows);
  const knownWord = outcome?.word ?? stored?.ending?.word;
  const word = knownWord ?? (outcome && (await readWord(session, game, board)));
  return { address, mode: game.mode, number: game.number, createdAt: game.createdAt, rows, outcome, word, standings };
}

/** Reads a page of the player's games from the chain, newest first, and unseals them with the player's permit. */
export async function readPastGames(session: Session, page: number): Promise<{ games: PlayedGame[]; total: number }> {
  const { network, player } = session;
  const { games, total } = await listNewestGames(network, player, {
    skip: page * GAMES_PER_PAGE,
    limit: GAMES_PER_PAGE,
  });
  return { games: await Promise.all(games.map((address) => readPlayedGame(session, address))), total };
}
