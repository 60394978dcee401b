import { z } from 'zod';
import { cleanPasted } from '../base/text/pasted-text';
import { typedAddressSchema } from '../chain/hex';
import type { FheNetwork } from '../fhe/host';
import type { Scope } from '../fhe/scope';
import { parseHandle } from '../fhe/values';
import { scopeOfGame, scopeOfSoloBoards } from './issue';
import { PermitError } from './reasons';

/** A shared permit must fit in a message, and every permit in a request. */
const MAX_ENTRIES = 100;

/**
 * A scope as a form gives it. `game` is the default, which is narrower for a shared permit than `whole-game` is. `list`
 * has addresses or handles, parted by commas or white space.
 */
export const typedScopeSchema = z.object({
  kind: z.enum(['game', 'whole-game', 'everything', 'contracts', 'handles']),
  list: z.string().default(''),
});

function parseEntries<Entry>(list: string, parse: (text: string) => Entry): Entry[] {
  const texts = cleanPasted(list)
    .split(/[\s,;]+/)
    .filter(Boolean);
  if (texts.length === 0 || texts.length > MAX_ENTRIES)
    throw new PermitError({ code: 'bad-entry-count', most: MAX_ENTRIES });
  const entries = texts.map((text, index) => {
    try {
      return parse(text);
    } catch (cause) {
      const reason = cause instanceof z.ZodError ? cause.issues[0]?.message : (cause as Error).message;
      throw new PermitError({ code: 'bad-entry', index, problem: reason ?? '' }, { cause });
    }
  });
  return [...new Set(entries)];
}

/** Turns a form's scope into a permit's. Throws if the network's host has no such scope, or an entry is wrong. */
export function parseScope(
  network: FheNetwork,
  isShared: boolean,
  { kind, list }: z.infer<typeof typedScopeSchema> = { kind: 'game', list: '' },
): Scope {
  if (kind === 'game' && isShared) return scopeOfSoloBoards(network);
  if (kind === 'game' || kind === 'whole-game') return scopeOfGame(network);
  if (!network.host.traits.scopes.includes(kind)) throw new PermitError({ code: 'unknown-scope' });
  if (kind === 'contracts') return { kind, contracts: parseEntries(list, (text) => typedAddressSchema.parse(text)) };
  return kind === 'handles' ? { kind, handles: parseEntries(list, parseHandle) } : { kind };
}
