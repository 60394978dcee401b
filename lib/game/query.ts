// A guess goes to the contracts as a query, and comes back as a result. `contracts/libraries/Queries.sol` defines both.

import { type Colour, isWinning, type ScoredRow } from './colours';
import { decodeWord, encodeWord, packLanes, unpackLanes, WORD_LENGTH, type Word } from './word';

const FIRST_THRESHOLD = 29n;
const BASE_THRESHOLD = 3;
const FIRST_MISPLACED = 4n;
const FIRST_NOT_FOUND = 107n;

const inEveryLane = (value: number): bigint => BigInt(packLanes(Array(WORD_LENGTH).fill(value)));

const LETTER_BITS = inEveryLane(31);
const QUERY_BITS = LETTER_BITS | (inEveryLane(7) << FIRST_THRESHOLD);

/** The result of a winning guess. */
export const WIN = 0n;

/** What a row shows if its query is that of no word, as one from a changed client can be. */
const NO_WORD = '?'.repeat(WORD_LENGTH);

/** Adds to a packed word each letter's threshold, which says how often the word has used that letter before. */
function withThresholds(packed: number): bigint {
  const letters = unpackLanes(packed);
  const uses = letters.map((letter, position) => letters.slice(0, position).filter((other) => other === letter).length);
  return BigInt(packed) | (BigInt(packLanes(uses.map((count) => BASE_THRESHOLD + count))) << FIRST_THRESHOLD);
}

/** The query of a word. */
export const queryOf = (word: Word): bigint => withThresholds(encodeWord(word));

/** Hides a word's query under a pad, or takes a pad off: only the bits that a query has are kept. */
export const xorPad = (bits: bigint, pad: bigint): bigint => (bits ^ pad) & QUERY_BITS;

/** The packed word of a query, or undefined if the query has other thresholds than that word's. */
export function lettersOf(query: bigint): number | undefined {
  const packed = Number(query & LETTER_BITS);
  return withThresholds(packed) === query ? packed : undefined;
}

const flagsAt = (result: bigint, first: bigint): boolean[] =>
  unpackLanes(Number((result >> first) & inEveryLane(1))).map(Boolean);

/**
 * Paints a guess from its result. Each letter has as many coloured copies as were found. Its correct copies take theirs
 * first, and the others follow from left to right.
 */
export function paint(packed: number, result: bigint): Colour[] {
  const letters = unpackLanes(packed);
  const isMisplaced = flagsAt(result, FIRST_MISPLACED);
  const isNotFound = flagsAt(result, FIRST_NOT_FOUND);
  const spare = letters.filter((_, position) => !isNotFound[position]);
  function takeSpare(letter: number): boolean {
    const copy = spare.indexOf(letter);
    return copy >= 0 && spare.splice(copy, 1).length > 0;
  }
  for (const [position, letter] of letters.entries()) if (!isMisplaced[position]) takeSpare(letter);
  return letters.map((letter, position) => {
    if (!isMisplaced[position]) return 'correct';
    return takeSpare(letter) ? 'present' : 'absent';
  });
}

/**
 * Reads a row from its query and its result. False thresholds give no colours, unless the contract counts a win. No
 * value but {@link WIN} is read as a win, since a node could name a secret as the result, and a claim would publish it.
 */
export function readRow(query: bigint, result: bigint): ScoredRow {
  const packed = lettersOf(query);
  const row = packed === undefined ? undefined : { word: decodeWord(packed), colours: paint(packed, result) };
  if (row && isWinning(row) === (result === WIN)) return row;
  return { word: NO_WORD, colours: Array(WORD_LENGTH).fill(result === WIN ? 'correct' : 'absent') };
}
