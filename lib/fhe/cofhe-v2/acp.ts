// This host calls a permit an access control permit, or ACP. This file has its fields and its EIP-712 types.

import type { Address, Hex } from 'viem';
import { credentialsOf } from '../cofhe/credentials';
import type { SignedPermit } from '../permit';
import type { Scope } from '../scope';

export const DOMAIN_VERSION = '2';

/** The kinds of scope. A kind's index is the host's number for it. */
export const SCOPE_KINDS = ['everything', 'contracts', 'handles'] as const;

/** The terms that an issuer signs, both for a permit of their own and for one to share. */
export interface AcpTerms {
  issuer: Address;
  expiration: number;
  recipient: Address;
  revokerData: number;
  revokerContract: Address;
  scope: number;
  contracts: Address[];
  handles: Hex[];
}

export interface Acp extends AcpTerms {
  sealingKey: Hex;
  issuerSignature: Hex;
  recipientSignature: Hex;
}

const TERMS = [
  { name: 'issuer', type: 'address' },
  { name: 'expiration', type: 'uint64' },
  { name: 'recipient', type: 'address' },
  { name: 'revokerData', type: 'uint256' },
  { name: 'revokerContract', type: 'address' },
  { name: 'scope', type: 'uint8' },
  { name: 'contracts', type: 'address[]' },
  { name: 'handles', type: 'bytes32[]' },
] as const;
const SEALING_KEY = { name: 'sealingKey', type: 'bytes32' } as const;
const ISSUER_SIGNATURE = { name: 'issuerSignature', type: 'bytes' } as const;

/** The EIP-712 types for an issuer's own permit, for a shared permit, and for its recipient's acceptance. */
export const ACP_TYPES = {
  ACPIssuerSelf: [...TERMS, SEALING_KEY],
  ACPIssuerShared: TERMS,
  ACPRecipient: [SEALING_KEY, ISSUER_SIGNATURE],
} as const;

/** The fields of the ACP struct, as the host's contracts take it. */
export const ACP_FIELDS = [
  ...TERMS,
  SEALING_KEY,
  ISSUER_SIGNATURE,
  { name: 'recipientSignature', type: 'bytes' },
] as const;

/** Converts an ACP's large numeric fields to the bigints that contracts and typed data take. */
export function forAbi<Fields extends AcpTerms>(
  fields: Fields,
): Omit<Fields, 'expiration' | 'revokerData'> & Record<'expiration' | 'revokerData', bigint> {
  return { ...fields, expiration: BigInt(fields.expiration), revokerData: BigInt(fields.revokerData) };
}

/** A scope as the three fields that an ACP has for it. */
export function scopeFields(scope: Scope): Pick<AcpTerms, 'scope' | 'contracts' | 'handles'> {
  return {
    scope: SCOPE_KINDS.indexOf(scope.kind),
    contracts: scope.kind === 'contracts' ? scope.contracts : [],
    handles: scope.kind === 'handles' ? scope.handles : [],
  };
}

/** The public part of a stored permit. */
export function acpOf(permit: SignedPermit): Acp {
  const { issuer, expiration, recipient, scope } = permit;
  const { validatorId, validatorContract, sealingKey, issuerSignature, recipientSignature } = credentialsOf(permit);
  return {
    issuer,
    expiration,
    recipient,
    revokerData: validatorId,
    revokerContract: validatorContract,
    ...scopeFields(scope),
    sealingKey: `0x${sealingKey.publicKey}`,
    issuerSignature,
    recipientSignature,
  };
}
