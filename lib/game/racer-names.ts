// A racer's name is 32 bytes that a stranger chose, and that any client may have written.

import { cleanPasted } from '../base/text/pasted-text';
import { t } from '../base/translate';

/** The most characters in a name. */
export const MAX_RACER_NAME_LENGTH = 16;

/** The room that the contract has for a name, in bytes of UTF-8. */
export const RACER_NAME_BYTES = 32;

/** A narrow list cuts long names short, so names are told apart by this many of their first characters. */
const COMPARED_LENGTH = 6;

/** Characters that many fonts draw alike, each with the one that stands for its group. */
const LOOKALIKES: [RegExp, string][] = [
  [/[i1|]/g, 'l'],
  [/0/g, 'o'],
  [/rn/g, 'm'],
  [/vv/g, 'w'],
];

const ALPHABETS = [/[a-z]/, /\p{Script=Cyrillic}/u, /\p{Script=Greek}/u];

/** Puts a name on one line, with no character that is invisible, turns the text around or towers over its neighbours. */
export function tidyName(text: string): string {
  return cleanPasted(text.replace(/[\p{Cc}\p{Cs}\u2800]/gu, ' '))
    .normalize('NFC')
    .replace(/\s+/g, ' ')
    .replace(/(\p{M}{2})\p{M}+/gu, '$1');
}

/** A name is too large if it has few enough characters, but takes more bytes than the chain has for it. */
export type NameFault = { code: 'name-missing' | 'name-too-long' | 'name-too-large' };

/** Says why a name that has been through {@link tidyName} cannot be used, if it cannot. */
export function findNameFault(name: string): NameFault | undefined {
  if (!name) return { code: 'name-missing' };
  if ([...name].length > MAX_RACER_NAME_LENGTH) return { code: 'name-too-long' };
  return new TextEncoder().encode(name).length > RACER_NAME_BYTES ? { code: 'name-too-large' } : undefined;
}

/** Reads a name from the chain's bytes, which need not be UTF-8 and need not hold anything visible. */
export function decodeName(bytes: Uint8Array): string {
  const name = tidyName(new TextDecoder().decode(bytes));
  return [...name].slice(0, MAX_RACER_NAME_LENGTH).join('').trim() || t('Player');
}

/** The start of a name, without the differences that a reader can miss. */
function outlineOf(name: string): string[] {
  const plain = name
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\p{M}\p{P}\s]/gu, '');
  const folded = LOOKALIKES.reduce((text, [pattern, standIn]) => text.replace(pattern, standIn), plain);
  return [...folded].slice(0, COMPARED_LENGTH);
}

/** Many alphabets have letters that look like another's, so any two small letters of different alphabets may pass. */
function mayPassFor(one: string, other: string): boolean {
  const alphabetOf = (letter: string): number => ALPHABETS.findIndex((alphabet) => alphabet.test(letter));
  return one === other || (/^\p{Ll}{2}$/u.test(one + other) && alphabetOf(one) !== alphabetOf(other));
}

/** Two outlines are alike if the shorter could be taken for the start of the longer. */
const areAlike = (one: string[], other: string[]): boolean =>
  one.every((letter, position) => mayPassFor(letter, other[position] ?? letter));

/**
 * Returns a tag for each name, in the order of the seats. A name that could be taken for another gets its seat's number,
 * such as `#2`, and any other gets an empty tag.
 */
export function tagsFor(names: readonly string[]): string[] {
  const outlines = names.map(outlineOf);
  return outlines.map((outline, seat) =>
    outlines.some((other, otherSeat) => otherSeat !== seat && areAlike(outline, other)) ? `#${seat + 1}` : '',
  );
}
