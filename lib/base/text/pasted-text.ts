// Chat programs, mail and web pages add characters that nobody can see, such as U+200E, to the text that people copy.

const INVISIBLE = /[\p{Cf}\p{Default_Ignorable_Code_Point}]/gu;

const INVISIBLE_AMID_ASCII = new RegExp(`(?<!\\P{ASCII})(?:(?!\\u202e)${INVISIBLE.source})+(?!\\P{ASCII})`, 'gu');

/** A pasted value, such as an address or a URL, without invisible characters and without the space around it. */
export function cleanPasted(text: string): string {
  return text.replace(INVISIBLE, '').trim();
}

/**
 * Removes invisible characters from a text that may also hold a name. Those beside an emoji or a letter of another
 * script are part of its spelling, so they stay. So does U+202E, which reverses the text that a reader sees:
 * `sanitizeName` deals with it in a name.
 */
export function withoutStrayInvisibles(text: string): string {
  return text.replace(INVISIBLE_AMID_ASCII, '');
}
