function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Undoes what chat programs and word processors do to spaces and quotation marks. */
function straighten(text: string): string {
  return text
    .replace(/[\u200b\ufeff]/g, '')
    .replace(/[^\S\n]/g, ' ')
    .replace(/[“”]/g, '"');
}

/** The JSON object in some text, even inside a code fence or a message. `undefined` if there is not just one. */
export function findJsonObject(text: string): unknown {
  const fenced = /```[^\n{]*([\s\S]*?)```/.exec(text)?.[1];
  return [text, fenced ?? '']
    .map((part) => part.slice(part.indexOf('{'), part.lastIndexOf('}') + 1))
    .map((object) => parse(object) ?? parse(straighten(object)))
    .find((found) => found !== undefined);
}
