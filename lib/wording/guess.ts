import { t } from '../base/translate';
import type { GuessFault } from '../game/guess-fault';

/** Says why a board will not take a guess. */
export function describeGuessFault(fault: GuessFault): string {
  if (fault.code === 'too-short') return t('Not enough letters');
  if (fault.code === 'not-a-word') return t('Not in the word list');
  const letter = fault.letter.toUpperCase();
  if (fault.code === 'letter-moved') return t('Hard mode: letter {0} must be {1}', fault.position + 1, letter);
  return t(
    'Hard mode: the guess needs {0, plural, one {the letter {1}} =2 {two {1}s} other {# {1}s}}',
    fault.copies,
    letter,
  );
}
