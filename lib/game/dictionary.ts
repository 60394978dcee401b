import { DICTIONARY } from './generated/dictionary';

const WORDS: ReadonlySet<string> = new Set(DICTIONARY);

/** Whether the game takes these letters as a guess. */
export const isWord = (letters: string): boolean => WORDS.has(letters);
