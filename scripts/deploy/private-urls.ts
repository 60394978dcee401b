// RPC_URL and FHEVM_API_KEY are the operator's own. Every other URL goes into the deployment file, and so to everyone.

import { isOnThisMachine, urlSchemaWhere } from '../../lib/base/text/url';

/** Providers' keys have at least this many characters, and the ordinary words of a URL have fewer. */
const KEY = /[\w-]{20,}/g;

/** Whether a URL leads to this machine, where nobody else could use a key that it holds. */
export function isOnLoopback(url: string): boolean {
  return urlSchemaWhere(isOnThisMachine).safeParse(url).success;
}

/** The parts of a URL that may be an API key. */
export function keysIn(url: string): string[] {
  if (!URL.canParse(url)) return [];
  const { username, password, pathname, search } = new URL(url);
  return [username, password, pathname, search].join(' ').match(KEY) ?? [];
}

/** The names of the variables whose values hold one of these keys. */
export function variablesHolding(keys: readonly string[], values: Record<string, string | undefined>): string[] {
  return Object.keys(values).filter((variable) => keys.some((key) => values[variable]?.includes(key)));
}
