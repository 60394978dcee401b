import { type Colour, isWinning, type ScoredRow } from './colours';
import { MAX_GUESSES } from './word';

export const SQUARES: Record<Colour, string> = { correct: '🟩', present: '🟨', absent: '⬛' };
const HIGH_CONTRAST_SQUARES: Record<Colour, string> = { correct: '🟧', present: '🟦', absent: '⬛' };

interface ShareOptions {
  /** A Daily's number, or another mode's name. */
  title: string;
  rows: readonly ScoredRow[];
  isHard: boolean;
  isHighContrast: boolean;
}

/** The emoji grid under a line such as `FHEordle 12 4/6`. It holds no letter of any word. */
export function shareText({ title, rows, isHard, isHighContrast }: ShareOptions): string {
  const squares = isHighContrast ? HIGH_CONTRAST_SQUARES : SQUARES;
  const guesses = rows.some(isWinning) ? rows.length : 'X';
  const heading = `FHEordle ${title} ${guesses}/${MAX_GUESSES}${isHard ? '*' : ''}`;
  const grid = rows.map(({ colours }) => colours.map((colour) => squares[colour]).join(''));
  return [heading, '', ...grid].join('\n').trimEnd();
}
