import { t } from '../base/translate';
import type { ScoredRow } from './colours';
import type { Word } from './word';

const copiesIn = (word: Word, letter: string): number => [...word].filter((other) => other === letter).length;

function missingLetterMessage(letter: string, copies: number): string {
  const shown = letter.toUpperCase();
  if (copies === 1) return t('Hard mode: the guess needs the letter $1', shown);
  return copies === 2
    ? t('Hard mode: the guess needs two $1s', shown)
    : t('Hard mode: the guess needs $1 $2s', copies, shown);
}

/**
 * Why hard mode refuses a guess, if it does. A correct letter must stay in its place, and a revealed letter must appear
 * as many times as it was revealed.
 */
export function hardModeViolation(guess: Word, rows: readonly ScoredRow[]): string | undefined {
  for (const { word, colours } of rows.toReversed()) {
    const moved = colours.findIndex((colour, position) => colour === 'correct' && guess[position] !== word[position]);
    if (moved >= 0) return t('Hard mode: letter $1 must be $2', moved + 1, word.charAt(moved).toUpperCase());

    const revealed = [...word].filter((_, position) => colours[position] !== 'absent').join('');
    const missing = [...revealed].find((letter) => copiesIn(guess, letter) < copiesIn(revealed, letter));
    if (missing) return missingLetterMessage(missing, copiesIn(revealed, missing));
  }
  return undefined;
}
