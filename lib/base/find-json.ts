/** Far more than any of our files has. Parsing a file that is nothing but these takes many seconds. */
const MOST_MARKS = 10_000;

const FENCE = '```';

function isTooIntricate(text: string): boolean {
  const marks = /[[{,]/g;
  for (let count = 0; marks.test(text); count++) {
    if (count === MOST_MARKS) return true;
  }
  return false;
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Takes off the `> ` that a mail program puts before each line. */
const unquote = (text: string): string => text.replace(/\n>[> ]*/g, '\n');

/** Undoes what chat programs and word processors do to spaces and quotation marks. */
function straighten(text: string): string {
  return text
    .replace(/[\u200b\ufeff]+/g, '')
    .replace(/[^\S\n]+/g, ' ')

    .replace(/[“”]/g, '"');
}

/** The JSON object in some text, even inside a code fence or a quoted message. `undefined` if there is not just one. */
export function findJsonObject(text: string): unknown {
  for (const part of [text, text.split(FENCE, 2)[1] ?? '']) {
    const object = unquote(part.slice(part.indexOf('{'), part.lastIndexOf('}') + 1));
    const found = isTooIntricate(object) ? undefined : (parse(object) ?? parse(straighten(object)));
    if (found !== undefined) return found;
  }
  return undefined;
}
