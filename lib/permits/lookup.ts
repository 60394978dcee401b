import { readChainTime } from '../chain/node/chain-time';
import type { Network } from '../chain/node/clients';
import { PermitError } from './reasons';
import type { Permit, PermitHolder, PermitState } from './records';

/** The permit with this id. Throws if it has been deleted. */
export function findPermit({ permits }: PermitState, id: string): Permit {
  const permit = permits.list.find((candidate) => candidate.id === id);
  if (!permit) throw new PermitError({ code: 'permit-gone' });
  return permit;
}

/** The permit with this id. Throws unless it was signed for this network. */
export function findPermitOn(state: PermitState, { deployment }: Network, id: string): Permit {
  const permit = findPermit(state, id);
  if (permit.acl !== deployment.contracts.acl)
    throw new PermitError({ code: 'for-another-network', network: deployment.name });
  return permit;
}

/**
 * The permit with this id, if the player can decrypt with it. Only the decryption service says whether it is revoked.
 */
export async function findReadingPermit({ store, network }: PermitHolder, id: string): Promise<Permit> {
  const permit = findPermitOn(store.state, network, id);
  if (permit.kind === 'shared') throw new PermitError({ code: 'only-for-recipient' });
  if (permit.expiration <= (await readChainTime(network))) throw new PermitError({ code: 'permit-expired' });
  return permit;
}

/** Removes the permits that `isDue` picks, and returns how many. */
export function removePermits({ permits }: PermitState, isDue: (permit: Permit) => boolean): number {
  const ids = new Set(permits.list.filter(isDue).map(({ id }) => id));
  if (ids.size > 0) {
    permits.list = permits.list.filter(({ id }) => !ids.has(id));
    permits.active = permits.active.filter((id) => !ids.has(id));
  }
  return ids.size;
}
