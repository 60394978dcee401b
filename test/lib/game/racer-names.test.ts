import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeName, findNameFault, MAX_RACER_NAME_LENGTH, tagsFor, tidyName } from '../../../lib/game/racer-names';
import { describeGameReason } from '../../../lib/wording/games';

const padded = (text) => Uint8Array.from({ length: 32 }, (_, at) => new TextEncoder().encode(text)[at] ?? 0);

test.each([
  ['Ann', 'Ann'],
  ['<b>Ann</b>', '<b>Ann</b>'],
  ['  Ann\n\tLee ', 'Ann Lee'],
  ['Ann\u202egnp.exe', 'Anngnp.exe'],
  ['A\u200bnn', 'Ann'],
  [`x${'\u0301'.repeat(12)}`, 'x\u0301\u0301'],
  ['W'.repeat(32), 'W'.repeat(16)],
  ['小明 🐈', '小明 🐈'],
  ['', 'Player'],
  ['\u3164\u2800', 'Player'],
])('the name %j on chain is read as %j', (written, read) => {
  expect(decodeName(padded(written))).toBe(read);
});

test('any 32 bytes are read as a short name on one line, with nothing invisible in it', () => {
  fc.assert(
    fc.property(fc.uint8Array({ minLength: 32, maxLength: 32 }), (bytes) => {
      expect(decodeName(bytes)).toMatch(
        new RegExp(`^[^\\p{Cc}\\p{Cf}\\u2028\\u2029]{1,${MAX_RACER_NAME_LENGTH}}$`, 'u'),
      );
    }),
  );
});

test.each([
  [' \u200b ', 'Enter a name'],
  ['W'.repeat(17), '16 characters'],
  ['猫'.repeat(11), 'too long for the chain'],
])('the typed name %j is refused', (typed, reason) => {
  expect(describeGameReason(findNameFault(tidyName(typed)))).toContain(reason);
});

test('a typed name that is accepted is read back unchanged', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary', maxLength: 8 }).map(tidyName), (name) => {
      fc.pre(!findNameFault(name));
      expect(decodeName(padded(name))).toBe(name);
    }),
  );
});

test.each([
  ['the same name', 'Ann', 'Ann'],
  ['another case', 'Ann', 'ANN'],
  ['an accent', 'Zoe', 'Zoë'],
  ['a Cyrillic letter', 'Ann', '\u0410nn'],
  ['a capital I for an l', 'Bill', 'BiII'],
  ['wide letters', 'Ann', 'Ａｎｎ'],
  ['an end that a narrow list cuts off', 'Christopher A', 'Christopher B'],
  ["another racer's tag", 'Ann', 'Ann #1'],
])('names that differ by %s are tagged with their seats', (_, one, other) => {
  expect(tagsFor([one, 'Quentin', other])).toEqual(['#1', '', '#3']);
});

test('names that differ get no tag', () => {
  expect(tagsFor(['Ann', 'Bob', 'Abe', '小明', '🐈'])).toEqual(['', '', '', '', '']);
});
