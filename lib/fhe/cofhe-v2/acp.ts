// A permit as this host has it: an access control permit, or ACP.

import type { Address, Hex } from 'viem';
import { credentialsOf } from '../cofhe/credentials';
import type { SignedPermit } from '../permit';
import type { Scope } from '../scope';

export const DOMAIN_VERSION = '2';

/** In the order of the host's numbers for them. */
export const SCOPE_KINDS = ['everything', 'contracts', 'handles'] as const;

/** What an issuer signs, shared or not. */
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

export const ACP_TYPES = {
  ACPIssuerSelf: [...TERMS, SEALING_KEY],
  ACPIssuerShared: TERMS,
  ACPRecipient: [SEALING_KEY, ISSUER_SIGNATURE],
} as const;

/** The struct, as the host's contracts take it. */
export const ACP_FIELDS = [
  ...TERMS,
  SEALING_KEY,
  ISSUER_SIGNATURE,
  { name: 'recipientSignature', type: 'bytes' },
] as const;

/** Contracts and typed data take as bigints what JSON has as numbers. */
export function forAbi<Fields extends AcpTerms>(
  fields: Fields,
): Omit<Fields, 'expiration' | 'revokerData'> & Record<'expiration' | 'revokerData', bigint> {
  return { ...fields, expiration: BigInt(fields.expiration), revokerData: BigInt(fields.revokerData) };
}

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
