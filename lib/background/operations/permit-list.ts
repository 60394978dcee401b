import { z } from 'zod';
import { keepersOf } from '../../chain/contracts/factory';
import { readChainTime } from '../../chain/node/chain-time';
import { exportPermit as textOf } from '../../client/actions/permits';
import { covers } from '../../fhe/scope';
import { findPermit, removePermits } from '../../permits/lookup';
import { activatePermit as activate } from '../../permits/own-permit';
import { PermitError } from '../../permits/reasons';
import type { Permit } from '../../permits/records';
import { refreshRevocations } from '../../permits/revocation';
import { isInForce, lastExpiryOf, mayHaveLaterCopy } from '../../permits/status';
import { operation, query } from '../requests/operation';
import { currentData, currentStore } from '../state/current';
import { groupPermits, isFromResetChain } from '../view/permit-groups';
import { nameField, nothing } from './fields';

const byId = z.object({ id: z.string() });

export const listPermits = query(nothing, ({ vault }) => groupPermits(currentData(vault.state)));

/** Chooses the permit with which the game reads its issuer's boards. */
export const activatePermit = operation(byId, async ({ connect }, { id }) => {
  const { store, network } = await connect();
  const now = await readChainTime(network);
  await store.update((state) => {
    const permit = findPermit(state, id);
    if (permit.kind !== 'own' || !isInForce(permit, now)) throw new PermitError({ code: 'not-usable' });
    if (!covers(permit.scope, keepersOf(network.deployment))) throw new PermitError({ code: 'leaves-game-out' });
    activate(state, permit);
  });
});

export const renamePermit = operation(byId.extend({ name: nameField }), ({ vault }, { id, name }) =>
  currentStore(vault).update((state) => {
    findPermit(state, id).name = name;
  }),
);

/** Removes a permit. A share whose copies still work is only marked, so that it can be revoked until they have ended. */
export const deletePermit = operation(byId, ({ vault, runtime }, { id }) =>
  currentStore(vault).update((state) => {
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
  const { store, network } = session;
  const now = await readChainTime(network);
  const hasExpired = (permit: Permit): boolean => lastExpiryOf(permit) <= now && !mayHaveLaterCopy(permit);
  let removed = 0;
  await store.update((state) => {
    removed = removePermits(state, (permit) => hasExpired(permit) || isFromResetChain(state, permit));
  });
  return removed;
});

export const exportPermit = operation(byId, async ({ vault, memory }, { id }) => {
  const data = currentData(vault.state);
  if (!data.lastReached) throw new PermitError({ code: 'not-shared' });
  return textOf(memory.networkOf(data.lastReached), data, id);
});
