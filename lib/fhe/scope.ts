import type { Address } from 'viem';
import { z } from 'zod';
import { addressSchema, bytes32Schema } from '../chain/hex';

/** A scope says which values a permit can decrypt, out of all those that its issuer may read. */
export const scopeSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('everything') }),
  /** This scope covers only the values that one of these contracts may read too. */
  z.object({ kind: z.literal('contracts'), contracts: z.array(addressSchema) }),
  z.object({ kind: z.literal('handles'), handles: z.array(bytes32Schema) }),
]);

export type Scope = z.infer<typeof scopeSchema>;

export const EVERYTHING: Scope = { kind: 'everything' };

/** The narrowest scope, of the kinds that a host has, that opens the games of one factory. */
export function gameScope(kinds: readonly Scope['kind'][], factory: Address): Scope {
  return kinds.includes('contracts') ? { kind: 'contracts', contracts: [factory] } : EVERYTHING;
}

/** Whether a permit with this scope can decrypt the games of a factory. */
export function coversGames(scope: Scope, factory: Address): boolean {
  return scope.kind === 'everything' || (scope.kind === 'contracts' && scope.contracts.includes(factory));
}
