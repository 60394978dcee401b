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

/** The narrowest scope, of the kinds that a host has, that opens the values of these contracts. */
export function scopeOver(kinds: readonly Scope['kind'][], contracts: Address[]): Scope {
  return kinds.includes('contracts') ? { kind: 'contracts', contracts } : EVERYTHING;
}

/** Whether a permit with this scope can decrypt the values of all these contracts. */
export function covers(scope: Scope, contracts: readonly Address[]): boolean {
  if (scope.kind !== 'contracts') return scope.kind === 'everything';
  return contracts.every((contract) => scope.contracts.includes(contract));
}
