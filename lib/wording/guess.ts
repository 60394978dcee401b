import { t } from '../base/translate';
import type { GuessFault } from '../game/guess-fault';

/** Says why a board will not take a guess. */
export function describeGuessFault(fault: GuessFault): string {
  if (fault.code === 'too-short') return t('Not enough letters');
  if (fault.code === 'not-a-word') return t('Not in the word list');
  const letter = fault.letter.toUpperCase();
  if (fault.code === 'letter-moved') return t('Hard mode: letter $1 must be $2', fault.position + 1, letter);
  if (fault.copies === 1) return t('Hard mode: the guess needs the letter $1', letter);
  return fault.copies === 2
    ? t('Hard mode: the guess needs two $1s', letter)
    : t('Hard mode: the guess needs $1 $2s', fault.copies, letter);
}
