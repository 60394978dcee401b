import { t } from '../../base/translate';
import { dayOf } from '../../game/day';
import { isByDay } from '../../game/mode';
import type { Game, PastGame } from '../../play/records';
import { shownGame } from '../../play/seat';
import { activeSeat } from '../state/current';
import type { NetworkData } from '../state/state';

/** What the toolbar icon shows, and what it says when pointed at. */
export interface Badge {
  text: string;
  title: string;
}

export const NO_BADGE: Badge = { text: '', title: 'FHEordle' };

/** The badge shows a tick for a scored row that the player has not seen, or else a dot for an unplayed Daily. */
export function badgeFor(data: NetworkData, chainTime: number): Badge {
  const seat = activeSeat(data);
  const game = shownGame(seat);
  if (game && game.rows.length > game.seenRows) return { text: '✓', title: t('FHEordle: your guess has been scored') };
  const isToday = ({ mode, number }: Game | PastGame): boolean => isByDay(mode) && number === dayOf(chainTime);
  const isDailyPlayed =
    seat?.games.find(isToday)?.ending ?? data.history.findLast((past) => isToday(past) && past.player === seat?.player);
  return seat && !isDailyPlayed ? { text: '•', title: t("FHEordle: today's Daily is waiting") } : NO_BADGE;
}
