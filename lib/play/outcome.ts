import { isWinning, type ScoredRow } from '../game/colours';
import { MAX_GUESSES } from '../game/word';
import type { Ending } from './records';
import type { GameSnapshot } from './snapshot';

/** How a board has ended, by the chain and the rows unsealed so far. Null while it goes on. */
export function outcomeOf(
  { game, board, standings }: Pick<GameSnapshot, 'game' | 'board' | 'standings'>,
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

  return { ...known, result: 'gave-up', counts: board.surrenderCounts };
}

/** Whether an ending is a win that could go on the leaderboard, and is not there yet. */
export const isProvable = (ending: Ending | null | undefined): boolean =>
  ending?.result === 'won' && ending.counts && !ending.minted;

/** Whether a game was unfinished on earlier contracts. Today's contracts know nothing of it. */
export const isEndedByUpdate = ({ ending }: { ending: Ending | null }): boolean => ending?.result === 'ended-by-update';
