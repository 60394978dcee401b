import { ExplainedError } from '../base/errors';
import { t } from '../base/translate';
import { readChainTime } from '../chain/node/chain-time';
import type { Network } from '../chain/node/clients';
import type { Permit, PermitHolder, PermitState } from './records';

/** The permit with this id. Throws if it has been deleted. */
export function findPermit({ permits }: PermitState, id: string): Permit {
  const permit = permits.list.find((candidate) => candidate.id === id);
  if (!permit) throw new ExplainedError(t('This permit has been deleted. Choose another.'));
  return permit;
}

/** The permit with this id. Throws unless it was signed for this network. */
export function findPermitOn(state: PermitState, { deployment }: Network, id: string): Permit {
  const permit = findPermit(state, id);
  if (permit.acl !== deployment.contracts.acl)
    throw new ExplainedError(
      t('This permit is for another network, and you are on $1. Choose another.', deployment.name),
    );
  return permit;
}

/**
 * The permit with this id, if the player can decrypt with it. Only the decryption service says whether it is revoked.
 */
export async function findReadingPermit({ vault, network }: PermitHolder, id: string): Promise<Permit> {
  const permit = findPermitOn(vault.state, network, id);
  if (permit.kind === 'shared')
    throw new ExplainedError(t('A permit that you shared works only for its recipient. Choose one of your own.'));
  if (permit.expiration <= (await readChainTime(network)))
    throw new ExplainedError(t('This permit has expired. Its issuer can renew it.'));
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
