import type { Address } from 'viem';
import { z } from 'zod';
import { addressSchema, bytes32Schema } from '../chain/hex';

/** What a permit opens, of all that its issuer may read. */
export const scopeSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('everything') }),
  /** Only what one of these contracts may read too. */
  z.object({ kind: z.literal('contracts'), contracts: z.array(addressSchema) }),
  z.object({ kind: z.literal('handles'), handles: z.array(bytes32Schema) }),
]);

export type Scope = z.infer<typeof scopeSchema>;

export const EVERYTHING: Scope = { kind: 'everything' };

/** The narrowest scope, of the kinds that a host has, that opens the games of one factory. */
export function gameScope(kinds: readonly Scope['kind'][], factory: Address): Scope {
  return kinds.includes('contracts') ? { kind: 'contracts', contracts: [factory] } : EVERYTHING;
}

export function opensGames(scope: Scope, factory: Address): boolean {
  return scope.kind === 'everything' || (scope.kind === 'contracts' && scope.contracts.includes(factory));
}
