import { t } from '../../../lib/base/translate';
import { isByDay, type Mode } from '../../../lib/game/mode';
import { MODE_NAMES } from '../../../lib/wording/modes';

interface Numbered {
  mode: Mode;
  number: number | null;
}

/** Returns a Daily's number, where a network's first Daily is 1, or `undefined` for any other game. */
export function dailyNumber({ mode, number }: Numbered, firstDay: number | null): number | undefined {
  return isByDay(mode) && number !== null && firstDay !== null ? number - firstDay + 1 : undefined;
}

/** Returns a game's title, such as `Solo` or `Daily 12`. */
export function gameTitle(game: Numbered, firstDay: number | null): string {
  const number = dailyNumber(game, firstDay);
  return number === undefined ? MODE_NAMES[game.mode] : t('Daily {0}', number);
}
