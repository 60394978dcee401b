import { t } from '../../../lib/base/translate';
import { MODE_NAMES, type Mode } from '../../../lib/game/mode';

interface Numbered {
  mode: Mode;
  number: number | null;
}

/** A network's first Daily is number 1. Other games have none. */
export function dailyNumber({ mode, number }: Numbered, firstDay: number | null): number | undefined {
  return mode === 'daily' && number !== null && firstDay !== null ? number - firstDay + 1 : undefined;
}

/** `Solo`, or `Daily 12`. */
export function gameTitle(game: Numbered, firstDay: number | null): string {
  const number = dailyNumber(game, firstDay);
  return number === undefined ? MODE_NAMES[game.mode] : t('Daily $1', number);
}
