import { z } from 'zod';
import { ExplainedError } from '../../base/errors';
import { t } from '../../base/translate';
import { keepersOf } from '../../chain/contracts/factory';
import { readChainTime } from '../../chain/node/chain-time';
import { openFheNetwork } from '../../fhe/hosts';
import { covers } from '../../fhe/scope';
import { listPermits as group, isFromResetChain } from '../../permits/listing';
import { findPermit, removePermits } from '../../permits/lookup';
import { activatePermit as activate } from '../../permits/own-permit';
import type { Permit } from '../../permits/records';
import { refreshRevocations } from '../../permits/revocation';
import { isInForce, lastExpiryOf, mayHaveLaterCopy } from '../../permits/status';
import { operation, query } from '../requests/operation';
import { nameField, nothing } from './fields';

const byId = z.object({ id: z.string() });

export const listPermits = query(nothing, ({ vault }) => group(vault.state));

/** Chooses the permit with which the game reads its issuer's boards. */
export const activatePermit = operation(byId, async ({ connect }, { id }) => {
  const { vault, network } = await connect();
  const now = await readChainTime(network);
  await vault.update((state) => {
    const permit = findPermit(state, id);
    if (permit.kind !== 'own' || !isInForce(permit, now))
      throw new ExplainedError(t('The game can use only a permit of your own that is still in force.'));
    if (!covers(permit.scope, keepersOf(network.deployment)))
      throw new ExplainedError(t("This permit's scope leaves the game out. Choose another."));
    activate(state, permit);
  });
});

export const renamePermit = operation(byId.extend({ name: nameField }), ({ vault }, { id, name }) =>
  vault.update((state) => {
    findPermit(state, id).name = name;
  }),
);

/** Removes a permit. A share whose copies still work is only marked, so that it can be revoked until they have ended. */
export const deletePermit = operation(byId, ({ vault, runtime }, { id }) =>
  vault.update((state) => {
    const permit = state.permits.list.find((candidate) => candidate.id === id);
    if (permit?.kind === 'shared' && isInForce(permit, runtime.chainTime) && !isFromResetChain(state, permit))
      permit.isDeleted = true;
    else removePermits(state, (other) => other.id === id);
  }),
);

/**
 * Removes the expired permits, and returns how many there were. A permit for a chain that was reset counts as expired.
 * A share stays for as long as a copy of it may work.
 */
export const removeExpiredPermits = operation(nothing, async ({ connect }) => {
  const session = await connect();
  await refreshRevocations(session);
  const { vault, network } = session;
  const now = await readChainTime(network);
  const hasExpired = (permit: Permit): boolean => lastExpiryOf(permit) <= now && !mayHaveLaterCopy(permit);
  let removed = 0;
  await vault.update((state) => {
    removed = removePermits(state, (permit) => hasExpired(permit) || isFromResetChain(state, permit));
  });
  return removed;
});

export const exportPermit = operation(byId, async ({ vault }, { id }) => {
  const permit = findPermit(vault.state, id);
  const { network } = vault.state;
  if (permit.kind !== 'shared' || !network)
    throw new ExplainedError(t('Only a permit that was made for someone else can be sent.'));
  return (await openFheNetwork({ ...network, host: permit.host })).fhe.exportPermit(permit);
});
