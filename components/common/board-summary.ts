import type { ChainBoard } from '../../lib/chain/board';
import { isWinning, type ScoredRow } from '../../lib/game/colours';

/** Where somebody else's board stands. */
export function boardSummary({ status, rows }: { status: ChainBoard['status']; rows: readonly ScoredRow[] }): string {
  if (status === 'gave-up') return 'They gave up.';
  if (rows.some(isWinning)) return `They won in ${rows.findIndex(isWinning) + 1}.`;
  return status === 'playing' ? `Waiting for guess ${rows.length + 1}.` : 'They ran out of guesses.';
}
