import { ExplainedError } from '../base/errors';
import { t } from '../base/translate';
import { readChainTime } from '../chain/node/chain-time';
import { transactWithRetries } from '../chain/send/transact';
import type { FheHost } from '../fhe/host';
import type { Permit, PermitHolder } from './records';
import { isInForce } from './status';

/** Whether a permit is of a kind that its issuer can revoke on this host. */
export function canRevoke({ traits }: FheHost, { kind }: Pick<Permit, 'kind'>): boolean {
  return kind === 'shared' || (kind === 'own' && traits.revokesOwnPermits);
}

/** Asks the chain about every permit that we still think is in force on it, and marks the revoked. */
export async function refreshRevocations({ vault, network }: PermitHolder): Promise<void> {
  const now = await readChainTime(network);
  const candidates = vault.state.permits.list.filter(
    (permit) => permit.acl === network.deployment.contracts.acl && isInForce(permit, now),
  );
  const ids = new Set((await network.fhe.findRevoked(candidates)).map(({ id }) => id));
  if (ids.size === 0) return;
  await vault.update(({ permits }) => {
    for (const permit of permits.list) permit.revoked ||= ids.has(permit.id);
  });
}

/** Revokes one of the holder's permits on chain or, given none, all that can be. */
export async function revoke(holder: PermitHolder, permit?: Permit): Promise<void> {
  const { network, player, wallet } = holder;
  if (permit && !canRevoke(network.host, permit))
    throw new ExplainedError(t('On this network a permit of your own cannot be revoked. It ends when it expires.'));
  const known = holder.vault.state.permits.list.filter(
    ({ acl, issuer }) => acl === network.deployment.contracts.acl && issuer === player,
  );
  const intent = permit ? network.fhe.revocation(permit) : await network.fhe.revocationOfAll(player, known);
  const title = permit ? t('Revoking a permit') : t('Revoking all permits');
  await transactWithRetries(network.reader, await wallet(), { ...intent, title });
  await refreshRevocations(holder);
  if (permit) return;
  // A permit from an earlier deployment on this chain may answer to another contract, and is then still in force.
  const now = await readChainTime(network);
  const left = holder.vault.state.permits.list.filter(
    (each) => known.some(({ id }) => id === each.id) && canRevoke(network.host, each) && isInForce(each, now),
  );
  for (const each of left) await revoke(holder, each);
}
