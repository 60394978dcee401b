/**
 * None of our files has nearly this many. Parsing a file that is nothing but brackets and commas takes many seconds.
 */
const MAX_BRACKETS_AND_COMMAS = 10_000;

/** The largest backup has this many lines when it is wrapped at 40 columns. Joining many more takes seconds. */
const MAX_LINES = 1_000_000;

const FENCE = '```';

const NAME_FIELD = /"name": ?"(?:[^"\\]|\\.){0,400}"/s;

/** Whether a global pattern matches more than `limit` times. It stops counting there. */
function hasMoreThan(limit: number, pattern: RegExp, text: string): boolean {
  for (let count = 0; pattern.test(text); count++) {
    if (count === limit) return true;
  }
  return false;
}

const isTooComplex = (text: string): boolean => hasMoreThan(MAX_BRACKETS_AND_COMMAS, /[[{,]/g, text);

function tryParse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Takes off the `> ` that a mail program puts before each line. */
const stripMailQuotes = (text: string): string => text.replace(/\n>[> ]*/g, '\n');

/** Undoes what chat programs and word processors do to line ends, spaces and quotation marks. */
function normalizeCharacters(text: string): string {
  return text
    .replace(/[\u200b\ufeff]+/g, '')
    .replace(/\r\n?/g, '\n')
    .replace(/[^\S\n]+/g, ' ')
    .replace(/[“”]/g, '"');
}

/**
 * Joins the lines of normalized JSON, which may have been wrapped in the middle of a value. A space beside a line break
 * is treated as padding, except in the `name` field, where it separates two words.
 */
function joinWrappedLines(text: string): string {
  if (hasMoreThan(MAX_LINES, /\n/g, text)) return text;
  const join = (part: string): string => part.replace(/ ?\n[ \n]*/g, '');
  const name = NAME_FIELD.exec(text);
  if (!name) return join(text);
  const end = name.index + name[0].length;
  return join(text.slice(0, name.index)) + name[0].replaceAll('\n', '') + join(text.slice(end));
}

/**
 * Finds the JSON object in some text, even inside a code fence or a quoted message, or with its lines wrapped. Returns
 * undefined unless there is exactly one.
 */
export function findJsonObject(text: string): unknown {
  for (const part of [text, text.split(FENCE, 2)[1] ?? '']) {
    const object = stripMailQuotes(part.slice(part.indexOf('{'), part.lastIndexOf('}') + 1));
    const found = isTooComplex(object)
      ? undefined
      : (tryParse(object) ?? tryParse(joinWrappedLines(normalizeCharacters(object))));
    if (found !== undefined) return found;
  }
  return undefined;
}
