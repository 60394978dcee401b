import type { Permit } from './records';

const EXPIRING_WITHIN_SECONDS = 24 * 60 * 60;

export type PermitStatus = 'active' | 'expiring' | 'expired' | 'revoked';

/** A permit's status at the chain time `now`. */
export function permitStatus(
  { revoked, expiration }: Pick<Permit, 'revoked' | 'expiration'>,
  now: number,
): PermitStatus {
  if (revoked) return 'revoked';
  if (expiration <= now) return 'expired';
  return expiration - now <= EXPIRING_WITHIN_SECONDS ? 'expiring' : 'active';
}

/** When the last known copy of a permit stops working. */
export const lastExpiryOf = ({ lastExpiry, expiration }: Permit): number => lastExpiry ?? expiration;

/** Whether the network should still honour any copy of a permit at the chain time `now`. */
export function isInForce(permit: Permit, now: number): boolean {
  return !permit.revoked && lastExpiryOf(permit) > now;
}

/** Whether a shared permit may have a copy that outlasts the expiry that is on record. */
export const mayHaveLaterCopy = ({ kind, revoked, lastExpiry }: Permit): boolean =>
  kind === 'shared' && !revoked && lastExpiry === undefined;
