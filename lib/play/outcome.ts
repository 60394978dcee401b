import { isWinning, type ScoredRow } from '../game/colours';
import { dayOf } from '../game/day';
import { isAmongFriends } from '../game/mode';
import { MAX_GUESSES } from '../game/word';
import type { Ending } from './records';
import type { GameSnapshot } from './snapshot';

/** How a board has ended, by the chain and the rows unsealed so far. Null while it goes on. */
export function outcomeOf(
  { game, board, standings, chainTime }: Pick<GameSnapshot, 'game' | 'board' | 'standings' | 'chainTime'>,
  rows: readonly ScoredRow[],
): Omit<Ending, 'settled'> | null {
  const winningRow = rows.findIndex(isWinning);
  const known = { word: rows[winningRow]?.word ?? null, minted: board.minted };
  if (game.voidReason) return { ...known, result: game.voidReason, counts: false };
  if (winningRow >= 0 && board.status !== 'gave-up')
    return { ...known, result: 'won', counts: winningRow < board.countingRows };
  if (rows.length === MAX_GUESSES) return { ...known, result: 'lost', counts: board.countingRows === MAX_GUESSES };
  if (rows.length < board.rows.length) return null;
  if (board.status !== 'gave-up') return standings?.isOver ? { ...known, result: 'out-of-time', counts: false } : null;

  // The chain does not record when a player gave up. A Daily counts as given up on its own day if that day is today, or
  // if every row was played on it.
  const wasInTime = game.mode !== 'daily' || game.number === dayOf(chainTime) || rows.length > 0;
  return {
    ...known,
    result: 'gave-up',
    counts: !isAmongFriends(game.mode) && wasInTime && board.countingRows === rows.length,
  };
}
