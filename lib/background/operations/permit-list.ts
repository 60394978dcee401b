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
import { isInForce } from '../../permits/status';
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

export const deletePermit = operation(byId, ({ vault }, { id }) =>
  vault.update((state) => removePermits(state, (permit) => permit.id === id)),
);

/**
 * Removes the expired permits, and returns how many there were. A permit for a chain that was reset counts as expired.
 */
export const removeExpiredPermits = operation(nothing, async ({ connect }) => {
  const { vault, network } = await connect();
  const now = await readChainTime(network);
  let removed = 0;
  await vault.update((state) => {
    removed = removePermits(state, (permit) => permit.expiration <= now || isFromResetChain(state, permit));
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
