import type { ScoredRow } from './colours';
import type { Word } from './word';

const copiesIn = (word: Word, letter: string): number => [...word].filter((other) => other === letter).length;

/** A letter that a guess must have: at a position that counts from 0, or anywhere in so many copies. */
export type HardModeViolation =
  | { code: 'letter-moved'; letter: string; position: number }
  | { code: 'letter-missing'; letter: string; copies: number };

/**
 * Why hard mode refuses a guess, if it does. A correct letter must stay in its place, and a revealed letter must appear
 * as many times as it was revealed.
 */
export function hardModeViolation(guess: Word, rows: readonly ScoredRow[]): HardModeViolation | undefined {
  for (const { word, colours } of rows.toReversed()) {
    const moved = colours.findIndex((colour, position) => colour === 'correct' && guess[position] !== word[position]);
    if (moved >= 0) return { code: 'letter-moved', letter: word.charAt(moved), position: moved };

    const revealed = [...word].filter((_, position) => colours[position] !== 'absent').join('');
    const missing = [...revealed].find((letter) => copiesIn(guess, letter) < copiesIn(revealed, letter));
    if (missing) return { code: 'letter-missing', letter: missing, copies: copiesIn(revealed, missing) };
  }
  return undefined;
}
