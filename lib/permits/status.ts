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

/** Whether the network should still honour a permit at the chain time `now`. */
export function isInForce(permit: Pick<Permit, 'revoked' | 'expiration'>, now: number): boolean {
  return !permit.revoked && permit.expiration > now;
}
