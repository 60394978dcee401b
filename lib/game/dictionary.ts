import { t } from '../base/translate';
import type { Edition } from './edition';
import { ADDED_GUESSES } from './generated/added-guesses';
import { DICTIONARY } from './generated/dictionary';
import type { Word } from './word';
import { WORD_LENGTH } from './word';

const words = new Set(DICTIONARY);

/** Every word that a deployment takes as a guess. */
export const dictionaryOf = (edition: Edition): readonly Word[] =>
  edition === 1 ? DICTIONARY : [...DICTIONARY, ...ADDED_GUESSES];

/** Why the game will not take `letters` as a guess, if there is a reason. */
export function whyNotAWord(letters: string, edition: Edition): string | undefined {
  if (letters.length < WORD_LENGTH) return t('Not enough letters');
  if (!words.has(letters) && (edition === 1 || !ADDED_GUESSES.includes(letters))) return t('Not in the word list');
  return undefined;
}
