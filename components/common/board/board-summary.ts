import { t } from '../../../lib/base/translate';
import type { ChainBoard } from '../../../lib/chain/contracts/board';
import { isWinning, type ScoredRow } from '../../../lib/game/colours';

/** Says in one sentence how another player's game is going. */
export function boardSummary({ status, rows }: { status: ChainBoard['status']; rows: readonly ScoredRow[] }): string {
  if (status === 'gave-up') return t('They gave up.');
  if (rows.some(isWinning)) return t('They won in {0}.', rows.findIndex(isWinning) + 1);
  return status === 'playing' ? t('Waiting for guess {0}.', rows.length + 1) : t('They ran out of guesses.');
}
