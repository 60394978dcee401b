import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bestColours, score } from '../../../lib/game/colours';
import { isWord } from '../../../lib/game/dictionary';
import { ANSWERS } from '../../../lib/game/generated/answers';
import { findGuessFault } from '../../../lib/game/guess-fault';
import { likeliestGuess, stillPossible } from '../../../lib/game/solver';
import { decodeWord, encodeWord, packLanes } from '../../../lib/game/word';
import { COLOUR_CASES, pattern, referenceScore, wordPairs } from '../../support/words';

const rowsFor = (word, ...guesses) => guesses.map((guess) => ({ word: guess, colours: score(word, guess) }));

test.each(COLOUR_CASES)('%s answers %s with %s', (word, guess, colours) => {
  expect([pattern(score(word, guess)), referenceScore(word, guess)]).toEqual([colours, colours]);
});

test('the plain scorer agrees with the reference', () => {
  fc.assert(
    fc.property(wordPairs, ([word, guess]) => pattern(score(word, guess)) === referenceScore(word, guess)),
    { numRuns: 2000 },
  );
});

test('a word packs into 25 bits, first letter lowest, and back', () => {
  expect([encodeWord('baaaa'), encodeWord('aaaaz')]).toEqual([1, 25 << 20]);
  fc.assert(fc.property(wordPairs, ([word]) => decodeWord(encodeWord(word)) === word));
  expect(decodeWord(packLanes([0, 26, 31, 25, 1]))).toBe('a??zb');
  expect(() => encodeWord('CRANE')).toThrow('five lower-case letters');
});

test('a key keeps the best colour that its letter has had', () => {
  expect(Object.fromEntries(bestColours(rowsFor('crane', 'nanny', 'sonic')))).toMatchObject({
    n: 'correct',
    a: 'present',
    y: 'absent',
    c: 'present',
  });
});

test('a short word and a non-word are refused, each with its reason', () => {
  expect(['cran', 'zzzzz', 'crane'].map((word) => findGuessFault(word, { rows: [], isHard: false }))).toEqual([
    { code: 'too-short' },
    { code: 'not-a-word' },
    undefined,
  ]);
});

test('there are at least 2,000 distinct answers, and each may be guessed', () => {
  expect(new Set(ANSWERS).size).toBe(ANSWERS.length);
  expect(ANSWERS.length).toBeGreaterThanOrEqual(2000);
  expect(ANSWERS.filter((word) => !isWord(word))).toEqual([]);
  expect(ANSWERS.filter((word) => ['books', 'tried', 'baked', 'bitch'].includes(word))).toEqual([]);
});

test('the solver keeps just the words that fit, and favours common letters', () => {
  expect(stillPossible(['crane', 'crate', 'moist'], rowsFor('crane', 'brace'))).toEqual(['crane', 'crate']);
  expect(likeliestGuess(['fuzzy', 'crane', 'crate', 'slate'])).toBe('crate');
});

test('strained words may be guessed and are never drawn, and newer words may be guessed', () => {
  const dropped = 'halon infix octal fiche genii uteri huger liker viler unman unsay elves oases freed'.split(' ');
  expect(dropped.filter((word) => ANSWERS.includes(word))).toEqual([]);
  const added = 'mochi queso janky doxed botox gouda yoyos covid'.split(' ');
  expect([...added, ...dropped].filter((word) => !isWord(word))).toEqual([]);
});
