import { z } from 'zod';
import { ExplainedError } from '../../base/errors';
import { t } from '../../base/translate';
import { exportPermit as toText } from '../../fhe/cofhe-v1/permits';
import { listPermits as group, isFromResetChain } from '../../permits/listing';
import { findPermit, removePermits } from '../../permits/lookup';
import { activatePermit as activate } from '../../permits/own-permit';
import { isInForce, nowInSeconds } from '../../permits/status';
import { operation, query } from '../operation';
import { nameField, nothing } from './fields';

const byId = z.object({ id: z.string() });

export const listPermits = query(nothing, ({ vault }) => group(vault.state));

/** Chooses the permit with which the game reads its issuer's boards. */
export const activatePermit = operation(byId, ({ vault }, { id }) =>
  vault.update((state) => {
    const permit = findPermit(state, id);
    if (permit.kind !== 'own' || !isInForce(permit))
      throw new ExplainedError(t('The game can use only a permit of your own that is still in force.'));
    activate(state, permit);
  }),
);

export const renamePermit = operation(byId.extend({ name: nameField }), ({ vault }, { id, name }) =>
  vault.update((state) => {
    findPermit(state, id).name = name;
  }),
);

export const deletePermit = operation(byId, ({ vault }, { id }) =>
  vault.update((state) => removePermits(state, (permit) => permit.id === id)),
);

/** Returns how many there were. A permit for a chain that was reset counts as expired. */
export const removeExpiredPermits = operation(nothing, async ({ vault }) => {
  let removed = 0;
  await vault.update((state) => {
    removed = removePermits(state, (permit) => permit.expiration <= nowInSeconds() || isFromResetChain(state, permit));
  });
  return removed;
});

export const exportPermit = operation(byId, ({ vault }, { id }) => {
  const permit = findPermit(vault.state, id);
  if (permit.kind !== 'shared')
    throw new ExplainedError(t('Only a permit that was made for someone else can be sent.'));
  return toText(permit);
});
