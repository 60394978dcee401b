import type { Colour } from '../../lib/game/colours';

/** What a tile says to a screen reader: `empty`, `C` or `C, present`. */
export function tileLabel(letter: string | undefined, colour?: Colour): string {
  return letter ? [letter.toUpperCase(), colour].filter(Boolean).join(', ') : 'empty';
}
