import type { Address } from 'viem';
import { z } from 'zod';
import { addressSchema } from '../chain/hex';
import type { Wallet } from '../chain/node/clients';
import { type Scope, scopeSchema } from './scope';

/** The terms that every host's permits have. The other fields, its keys among them, are for its host alone. */
export const signedPermitSchema = z.looseObject({
  /** A label, which no signature covers. */
  name: z.string(),
  kind: z.enum(['own', 'shared', 'received']),
  host: z.string(),
  scope: scopeSchema,
  /** With `acl`, the network for which it was signed. */
  chainId: z.int(),
  acl: addressSchema,
  issuer: addressSchema,
  recipient: addressSchema,
  /** In seconds since 1970, as the chain counts. */
  expiration: z.int(),
});

export type SignedPermit = z.infer<typeof signedPermitSchema>;

/** A signature holds for one access list on one chain. */
export type PermitDomain = Pick<SignedPermit, 'chainId' | 'acl'>;

/** What an issuer decides. */
export interface PermitTerms {
  name: string;
  expiration: number;
  /** Of a kind that the host has. */
  scope: Scope;
  /** It makes this a permit to share. */
  recipient?: Address;
  /** The permit that this one replaces. Its copies stay valid, so one revocation must end them both. */
  renews?: SignedPermit;
  /** It serves one task and is then dropped, so it needs no way to be revoked. */
  isTemporary?: boolean;
}

/** A permit that its issuer has shared, and its recipient has yet to take up. */
export interface PermitOffer extends Pick<SignedPermit, 'issuer' | 'recipient' | 'expiration'> {
  /** Whether a received permit was made from this very offer. */
  became(permit: SignedPermit): boolean;
  isRevoked(): Promise<boolean>;
  /** Makes a key, and has the wallet sign as the recipient. */
  accept(wallet: Wallet): Promise<SignedPermit>;
}
