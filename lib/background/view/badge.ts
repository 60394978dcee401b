import { t } from '../../base/translate';
import { dayOf } from '../../game/day';
import { knownGames } from '../../history/statistics';
import { activeSeat, shownGame } from '../../play/seat';
import type { State } from '../state/state';

/** What the toolbar icon shows, and what it says when pointed at. */
export interface Badge {
  text: string;
  title: string;
}

export const NO_BADGE: Badge = { text: '', title: 'FHEordle' };

/** The badge shows a tick for a scored row that the player has not seen, or else a dot for an unplayed Daily. */
export function badgeFor(state: State, chainTime: number): Badge {
  const seat = activeSeat(state);
  const game = shownGame(seat);
  if (game && game.rows.length > game.seenRows) return { text: '✓', title: t('FHEordle: your guess has been scored') };
  const isDailyPlayed = knownGames(state).some(
    ({ mode, number, ending }) => mode === 'daily' && number === dayOf(chainTime) && ending,
  );
  return seat && !isDailyPlayed ? { text: '•', title: t("FHEordle: today's Daily is waiting") } : NO_BADGE;
}
