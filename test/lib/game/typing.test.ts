import { expect, test } from 'vitest';
import { letterOfKey, pasteInto } from '../../../lib/game/typing';

const typedBy = (keys, places) =>
  [...keys].map((key, index) => letterOfKey({ key, code: `Key${places[index]}` }) ?? '-').join('');

test.each([
  ['Russian', 'скфту', 'CRANE', 'crane'],
  ['Russian, with Caps Lock', 'СКФТУЙ', 'CRANEQ', 'craneq'],
  ['Greek', ';θιψκ', 'QUICK', 'quick'],
  ['Hebrew', "/'קרא", 'QWERT', 'qwert'],
  ['Arabic', ['لا', 'ق', 'ش'], 'BRA', 'bra'],
  ['Hindi, whose vowels are marks', 'ोे्', 'ASD', 'asd'],
])('a layout of another script types by place: %s', (_, keys, places, letters) => {
  expect(typedBy(keys, places)).toBe(letters);
});

test.each([
  ['AZERTY', 'azq,', 'QWAM', 'azq-'],
  ['Dvorak', "',.p;", 'QWERZ', '---p-'],
  ['Colemak', 'f;', 'EP', 'f-'],
  ['Turkish F', 'ıİIğü', 'RSREG', 'iiigu'],
  ['letters with a stroke, and those that stand for two', 'łØđßæ', 'AAAAA', 'lod--'],
])('a Latin layout types the letter shown, and no punctuation: %s', (_, keys, places, letters) => {
  expect(typedBy(keys, places)).toBe(letters);
});

test.each([
  ['х', 'BracketLeft'],
  ['ж', ''],
  ['Dead', 'KeyE'],
  ['Process', 'KeyC'],
  ['1', 'Digit1'],
  [' ', 'Space'],
])('the key "%s" at "%s" types nothing', (key, code) => {
  expect(letterOfKey({ key, code })).toBeUndefined();
});

test.each([
  ['', 'crane', 'crane'],
  ['', ' CRANE\r\n', 'crane'],
  ['', 'C R A N E', 'crane'],
  ['', '\u200bCrâne\u00a0', 'crane'],
  ['', 'ｃｒａｎｅ', 'crane'],
  ['sl', 'crane', 'crane'],
  ['slate', 'crane', 'crane'],
  ['cr', 'an', 'cran'],
])('a row of "%s" with %j pasted reads "%s"', (typed, text, letters) => {
  expect(pasteInto(typed, text)).toEqual({ letters });
});

test.each([
  ['', 'cranes', 'Too many letters'],
  ['cra', 'ane', 'Too many letters'],
  ['', 'cr4ne', 'Only the letters A to Z'],
  ['', 'слово', 'Only the letters A to Z'],
  ['cr', ' ', 'Only the letters A to Z'],
])('a row of "%s" refuses %j, and says why', (typed, text, reason) => {
  expect(pasteInto(typed, text)).toEqual({ refusal: expect.stringContaining(reason) });
});
