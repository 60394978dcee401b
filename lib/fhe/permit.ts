import type { Address } from 'viem';
import { z } from 'zod';
import { addressSchema } from '../chain/hex';
import type { Wallet } from '../chain/node/clients';
import { type Scope, scopeSchema } from './scope';

/**
 * A permit lets its holder decrypt what its issuer may read. These are the fields that it has on every FHE host. Only
 * the host's own code reads the other fields, which include the permit's keys.
 */
export const signedPermitSchema = z.looseObject({
  /** A label, which no signature covers. */
  name: z.string(),
  kind: z.enum(['own', 'shared', 'received']),
  host: z.string(),
  scope: scopeSchema,
  /** `chainId` and `acl` identify the network for which the permit was signed. */
  chainId: z.int(),
  acl: addressSchema,
  issuer: addressSchema,
  recipient: addressSchema,
  /** When the permit expires, in seconds since 1970 by the chain's clock. */
  expiration: z.int(),
});

export type SignedPermit = z.infer<typeof signedPermitSchema>;

/** The network on which a permit's signature is valid: one access list (ACL) on one chain. */
export type PermitDomain = Pick<SignedPermit, 'chainId' | 'acl'>;

/** What an issuer chooses for a new permit. */
export interface PermitTerms {
  name: string;
  expiration: number;
  /** The scope must be of a kind that the FHE host supports. */
  scope: Scope;
  /** A permit with a recipient is one to share. Without a recipient, it is for the issuer's own use. */
  recipient?: Address;
  /** The permit that this one replaces. Copies of the old permit stay valid, so one revocation must end both. */
  renews?: SignedPermit;
  /** A temporary permit is used once and then dropped, so it needs no way to be revoked. */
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
