import type { Word } from './word';

/** The colours, from worst to best. */
export const COLOURS = ['absent', 'present', 'correct'] as const;

export type Colour = (typeof COLOURS)[number];

/** A guess and the colours that it got. */
export interface ScoredRow {
  word: Word;
  colours: Colour[];
}

/** Colours a guess by the rule that the contracts apply under encryption. */
export function score(word: Word, guess: Word): Colour[] {
  const unmatched = [...word].filter((letter, position) => guess[position] !== letter);
  return [...guess].map((letter, position) => {
    if (word[position] === letter) return 'correct';
    const copy = unmatched.indexOf(letter);
    if (copy === -1) return 'absent';
    unmatched.splice(copy, 1);
    return 'present';
  });
}

/** Whether a row found the word. */
export function isWinning({ colours }: ScoredRow): boolean {
  return colours.every((colour) => colour === 'correct');
}

/** The best colour that each letter has had, for the keyboard. */
export function bestColours(rows: readonly ScoredRow[]): Map<string, Colour> {
  const best = new Map<string, Colour>();
  for (const colour of COLOURS) {
    for (const { word, colours } of rows) {
      for (const [position, letter] of [...word].entries()) {
        if (colours[position] === colour) best.set(letter, colour);
      }
    }
  }
  return best;
}
