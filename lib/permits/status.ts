import type { Permit } from './permit';

const EXPIRING_WITHIN_SECONDS = 24 * 60 * 60;

export type PermitStatus = 'active' | 'expiring' | 'expired' | 'revoked';

export const nowInSeconds = (): number => Math.floor(Date.now() / 1000);

export function permitStatus(
  { revoked, expiration }: Pick<Permit, 'revoked' | 'expiration'>,
  now = nowInSeconds(),
): PermitStatus {
  if (revoked) return 'revoked';
  if (expiration <= now) return 'expired';
  return expiration - now <= EXPIRING_WITHIN_SECONDS ? 'expiring' : 'active';
}

/** Whether the network should still honour a permit. */
export function isInForce(permit: Pick<Permit, 'revoked' | 'expiration'>, now = nowInSeconds()): boolean {
  return !permit.revoked && permit.expiration > now;
}
