import { t } from '../base/translate';
import { WORD_LENGTH } from './word';

/** Latin letters that Unicode does not split into a plain letter and an accent. */
const PLAIN_LETTERS: Record<string, string> = { ı: 'i', ł: 'l', ø: 'o', đ: 'd' };

/** Greek and Hebrew layouts have punctuation where Q and W are, and would otherwise lack those letters. */
const DISPLACED_KEYS = ['KeyQ ;', 'KeyQ /', "KeyW '"];

const OTHER_SCRIPT = /^[^\p{Script=Latin}\p{Script=Common}]+$/u;

function plainLetters(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\p{M}\p{Cf}\s]/gu, '')
    .replace(/[^a-z]/g, (character) => PLAIN_LETTERS[character] ?? character);
}

/**
 * The letter that a key types. On a Latin layout it is the letter on the key, without any accent. On a layout of
 * another script it is the QWERTY letter in that position, which such keyboards also print on their keys.
 */
export function letterOfKey({ key, code }: { key: string; code: string }): string | undefined {
  const usesKeyPosition = OTHER_SCRIPT.test(key) || DISPLACED_KEYS.includes(`${code} ${key}`);
  const letter = plainLetters(usesKeyPosition ? code.replace(/^Key/, '') : key);
  return /^[a-z]$/.test(letter) ? letter : undefined;
}

/** The row after `text` is pasted into it. A whole word replaces what was typed, and a part of one follows it. */
export function pasteInto(typed: string, text: string): { letters: string } | { refusal: string } {
  const pasted = plainLetters(text);
  if (!/^[a-z]+$/.test(pasted)) return { refusal: t('Only the letters A to Z can be pasted') };
  const letters = pasted.length === WORD_LENGTH ? pasted : typed + pasted;
  return letters.length > WORD_LENGTH ? { refusal: t('Too many letters to paste: a word has five') } : { letters };
}
