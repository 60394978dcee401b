import type { Address } from 'viem';
import { z } from 'zod';
import type { Wallet } from '../chain/node/clients';
import type { FheNetwork } from '../fhe/host';
import type { SignedPermit } from '../fhe/permit';
import { signedPermitSchema } from '../fhe/permit';
import type { Store } from '../vault/layout';

const permitSchema = signedPermitSchema.extend({
  id: z.string(),
  revoked: z.boolean(),
  /**
   * When the last copy of a shared permit stops working. That can be after `expiration`, as when a renewal has an
   * earlier expiry than the copy that was sent before. It is missing while that time is not known.
   */
  lastExpiry: z.int().optional(),
  /** A shared permit that is deleted is kept until its copies have ended, so that it can still be revoked. */
  isDeleted: z.boolean().optional(),
});

export const permitsSchema = z.object({
  list: z.array(permitSchema),
  /** The ids of the permits that the game uses: one for each account on each network. */
  active: z.array(z.string()),
});

/** A signed permit, as we keep it. */
export type Permit = z.infer<typeof permitSchema>;

/** The section of the saved state that this folder owns. */
export interface PermitState {
  permits: z.infer<typeof permitsSchema>;
}

/** One account on a network that has just answered. */
export interface PermitHolder<State = PermitState> {
  store: Store<State>;
  network: FheNetwork;
  player: Address;
  /** May prompt, if an outside wallet holds the key. Ask only when there is something to sign. */
  wallet(): Promise<Wallet>;
}

export const newPermit = (signed: SignedPermit): Permit => ({ ...signed, id: crypto.randomUUID(), revoked: false });

/** The account that a permit belongs to here. */
export const holderOf = (permit: Permit): Address => (permit.kind === 'received' ? permit.recipient : permit.issuer);
