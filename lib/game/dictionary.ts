import { t } from '../base/translate';
import { DICTIONARY } from './generated/dictionary';
import { WORD_LENGTH } from './word';

const words = new Set(DICTIONARY);

/** Why the game will not take `letters` as a guess, if there is a reason. */
export function whyNotAWord(letters: string): string | undefined {
  if (letters.length < WORD_LENGTH) return t('Not enough letters');
  return words.has(letters) ? undefined : t('Not in the word list');
}
