import { type ScoredRow, score } from './colours';
import { ANSWERS } from './generated/answers';
import { DICTIONARY } from './generated/dictionary';
import type { Word } from './word';

/** The candidates that would have given every row its colours. */
export function stillPossible(candidates: readonly Word[], rows: readonly ScoredRow[]): Word[] {
  return candidates.filter((candidate) =>
    rows.every(({ word, colours }) => score(candidate, word).join() === colours.join()),
  );
}

/** The candidate whose distinct letters are the commonest among them all. */
export function likeliestGuess(candidates: readonly Word[]): Word | undefined {
  const frequency = new Map<string, number>();
  for (const word of candidates) {
    for (const letter of new Set(word)) frequency.set(letter, (frequency.get(letter) ?? 0) + 1);
  }
  const frequencyOf = (word: Word): number =>
    [...new Set(word)].reduce((sum, letter) => sum + (frequency.get(letter) ?? 0), 0);
  return candidates.toSorted((a, b) => frequencyOf(b) - frequencyOf(a))[0];
}

/** A good next guess, knowing only the colours. It is an answer while any fits, since only a friend sets another word. */
export function suggestGuess(rows: readonly ScoredRow[]): Word {
  const word = likeliestGuess(stillPossible(ANSWERS, rows)) ?? likeliestGuess(stillPossible(DICTIONARY, rows));
  if (!word) throw new RangeError('No word fits these colours.');
  return word;
}
