import fc from 'fast-check';
import { expect, test } from 'vitest';
import { lettersOf, queryOf, readRow, WIN, xorPad } from '../../../lib/game/query';
import { encodeWord } from '../../../lib/game/word';
import { pattern, referenceScore, wordPairs } from '../../support/words';

const countIn = (letters, letter) => [...letters].filter((other) => other === letter).length;

/** The result that `Queries.sol` defines, worked out in the clear. */
function resultOf(word, guess) {
  let result = 0n;
  for (const [position, letter] of [...guess].entries()) {
    if (word[position] !== letter) result |= 1n << BigInt(4 + 5 * position);
    if (countIn(word, letter) <= countIn(guess.slice(0, position), letter)) result |= 1n << BigInt(107 + 5 * position);
  }
  return result;
}

test('a query has a threshold of 3 for a new letter, and one more for each earlier copy', () => {
  const thresholds = [0n, 1n, 2n, 3n, 4n].map((position) => Number((queryOf('eerie') >> (29n + 5n * position)) & 7n));
  expect([thresholds, lettersOf(queryOf('eerie'))]).toEqual([[3, 4, 3, 3, 5], encodeWord('eerie')]);
});

test('a row is read back from under any pad, with the colours of the plain rule', () => {
  fc.assert(
    fc.property(wordPairs, fc.bigInt({ min: 0n, max: 2n ** 128n - 1n }), ([word, guess], pad) => {
      const padded = xorPad(queryOf(guess), pad);
      const row = readRow(xorPad(padded, pad), resultOf(word, guess));
      expect([row.word, pattern(row.colours)]).toEqual([guess, referenceScore(word, guess)]);
      expect(padded).toBeLessThan(Number.MAX_SAFE_INTEGER);
    }),
    { numRuns: 1000 },
  );
});

test('a query with a false threshold is no word, and wins only if the contract would count it', () => {
  const query = queryOf('crane') + (1n << 29n);
  const rows = [1n << 107n, WIN].map((result) => readRow(query, result));
  expect(rows.map(({ word, colours }) => [word, pattern(colours)])).toEqual([
    ['?????', '.....'],
    ['?????', 'GGGGG'],
  ]);
});
