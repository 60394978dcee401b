import type { Encrypt } from '../encryption';
import type { HostName } from '../host-name';
import { hostNameOf } from '../host-name';

/**
 * Each host's encryption code. It is kept apart from `HOSTS`, so that the prover's bundle has no other part of a host,
 * and the background's bundle has no encryption code.
 */
const ENCRYPTORS: Record<HostName, () => Promise<{ encrypt: Encrypt }>> = {
  'cofhe-v1': () => import('../cofhe-v1/encrypt'),
  'cofhe-v2': () => import('../cofhe-v2/encrypt'),
  fhevm: () => import('../fhevm/encrypt'),
};

/** Encrypts for the order's own host. */
export const encrypt: Encrypt = async (order, tools) =>
  (await ENCRYPTORS[hostNameOf(order.deployment)]()).encrypt(order, tools);
