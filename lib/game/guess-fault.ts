import type { ScoredRow } from './colours';
import { isWord } from './dictionary';
import type { HardModeViolation } from './hard-mode';
import { hardModeViolation } from './hard-mode';
import { WORD_LENGTH } from './word';

/** Why a board will not take a guess. */
export type GuessFault = { code: 'too-short' } | { code: 'not-a-word' } | HardModeViolation;

/** Returns what is wrong with a guess on a board, if anything is. */
export function findGuessFault(
  letters: string,
  { rows, isHard }: { rows: readonly ScoredRow[]; isHard: boolean },
): GuessFault | undefined {
  if (letters.length < WORD_LENGTH) return { code: 'too-short' };
  if (!isWord(letters)) return { code: 'not-a-word' };
  return isHard ? hardModeViolation(letters, rows) : undefined;
}
