import { t } from '../base/translate';
import { WORD_LENGTH } from './word';
import { DICTIONARY } from './words/dictionary';

const words = new Set(DICTIONARY);

/** Why the game will not take `letters` as a guess, if there is a reason. */
export function whyRefused(letters: string): string | undefined {
  if (letters.length < WORD_LENGTH) return t('Not enough letters');
  if (!words.has(letters)) return t('Not in the word list');
  return undefined;
}
