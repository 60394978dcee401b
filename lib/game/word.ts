export const WORD_LENGTH = 5;
export const MAX_GUESSES = 6;

/** Five lower-case letters. A guess made by another client may hold `?` for a code past Z. */
export type Word = string;

const LANE_WIDTH = 5;
const ALPHABET = 'abcdefghijklmnopqrstuvwxyz';

/** Packs five values into 5-bit lanes, the first one lowest, as the contracts do. */
export function packLanes(values: readonly number[]): number {
  return values.reduce((packed, value, position) => packed | (value << (LANE_WIDTH * position)), 0);
}

/** The five lanes of a packed value. */
export function unpackLanes(packed: number): number[] {
  return Array.from({ length: WORD_LENGTH }, (_, position) => (packed >>> (LANE_WIDTH * position)) & 31);
}

/** The 25-bit number that stands for a word on chain. */
export function encodeWord(word: Word): number {
  if (!/^[a-z]{5}$/.test(word)) throw new RangeError('A word is five lower-case letters.');
  return packLanes([...word].map((letter) => ALPHABET.indexOf(letter)));
}

/** The inverse of {@link encodeWord}. */
export function decodeWord(packed: number): Word {
  return unpackLanes(packed)
    .map((code) => ALPHABET[code] ?? '?')
    .join('');
}
