import type { ScoredRow } from './colours';
import { ANSWERS } from './generated/answers';
import { DICTIONARY } from './generated/dictionary';
import { hardModeViolation } from './hard-mode';
import { WORD_LENGTH, type Word } from './word';

/** The most pairs to score for one row, which bounds the time that a review takes. */
const MAX_PAIRS = 4_100_000;

const PATTERNS = 3 ** WORD_LENGTH;

/** A finished game to review. */
export interface ReviewRequest {
  word: Word;
  rows: ScoredRow[];
  isHard: boolean;
}

export interface ReviewedRow {
  word: Word;
  /** How many answers still fitted after this guess. */
  left: number;
  /**
   * A guess that would have left fewer answers. Among all such guesses, it is the best for a player who did not know
   * the word.
   */
  better: { word: Word; left: number } | null;
}

const unmatched = new Uint8Array(128);

/**
 * The colours that `score` gives, as one number in base 3. It allocates nothing, because a review scores millions of
 * pairs.
 */
export function patternOf(word: Word, guess: Word): number {
  let pattern = 0;
  for (let i = 0; i < WORD_LENGTH; i++) {
    const letter = word.charCodeAt(i);
    if (letter !== guess.charCodeAt(i)) unmatched[letter] = (unmatched[letter] ?? 0) + 1;
  }
  for (let i = 0; i < WORD_LENGTH; i++) {
    const letter = guess.charCodeAt(i);
    const copies = unmatched[letter] ?? 0;
    const code = letter === word.charCodeAt(i) ? 2 : Math.min(copies, 1);
    if (code === 1) unmatched[letter] = copies - 1;
    pattern = pattern * 3 + code;
  }
  for (let i = 0; i < WORD_LENGTH; i++) unmatched[word.charCodeAt(i)] = 0;
  return pattern;
}

/**
 * Among the guesses that leave fewer than `toBeat` candidates, finds the one that splits the candidates most evenly.
 */
function findBetter(
  word: Word,
  candidates: readonly Word[],
  guesses: readonly Word[],
  toBeat: number,
): ReviewedRow['better'] {
  let best: ReviewedRow['better'] = null;
  let leastSpread = Number.POSITIVE_INFINITY;
  const stride = Math.ceil((guesses.length * candidates.length) / MAX_PAIRS);
  const sizes = new Uint16Array(PATTERNS);
  for (const guess of guesses.filter((_, index) => index % stride === 0)) {
    sizes.fill(0);
    for (const candidate of candidates) {
      const pattern = patternOf(candidate, guess);
      sizes[pattern] = (sizes[pattern] ?? 0) + 1;
    }
    // The sum of squares is proportional to the expected number of candidates left, which a player could have known.
    const spread = sizes.reduce((sum, size) => sum + size * size, 0);
    const left = sizes[patternOf(word, guess)] ?? 0;
    if (left < toBeat && spread < leastSpread) {
      best = { word: guess, left };
      leastSpread = spread;
    }
  }
  return best;
}

/** Goes through a finished game row by row. A Challenge's word may be any in the dictionary. */
export function reviewGame({ word, rows, isHard }: ReviewRequest): { start: number; rows: ReviewedRow[] } {
  let candidates = ANSWERS.includes(word) ? ANSWERS : DICTIONARY;
  const start = candidates.length;
  const reviewed = rows.map(({ word: guess }, index) => {
    const before = candidates;
    candidates = before.filter((candidate) => patternOf(candidate, guess) === patternOf(word, guess));
    const allowed = isHard ? ANSWERS.filter((other) => !hardModeViolation(other, rows.slice(0, index))) : ANSWERS;
    return {
      word: guess,
      left: candidates.length,
      better: candidates.length > 1 ? findBetter(word, before, allowed, candidates.length) : null,
    };
  });
  return { start, rows: reviewed };
}
