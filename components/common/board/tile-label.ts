import { t } from '../../../lib/base/translate';
import type { Colour } from '../../../lib/game/colours';

/** These are looked up on use: a page's first look-up blocks it while the browser loads the messages. */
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
