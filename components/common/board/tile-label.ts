import { t } from '../../../lib/base/translate';
import type { Colour } from '../../../lib/game/colours';

/** Each name is translated on use, since a page's first call of `t` blocks while the browser loads the messages. */
const COLOUR_NAMES: Record<Colour, () => string> = {
  correct: () => t('correct'),
  present: () => t('present'),
  absent: () => t('absent'),
};

/** What a tile or a key says to a screen reader: `empty`, `C` or `C, present`. */
export function tileLabel(letter: string | undefined, colour?: Colour): string {
  if (!letter) return t('empty');
  return colour ? `${letter.toUpperCase()}, ${COLOUR_NAMES[colour]()}` : letter.toUpperCase();
}
