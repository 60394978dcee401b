import { readChainTime } from '../chain/node/chain-time';
import { transactWithRetries } from '../chain/send/transact';
import type { FheHost, FheNetwork } from '../fhe/host';
import { hostOf } from '../fhe/hosts';
import { isOnFormerHost, onHostOf } from './former-host';
import { removePermits } from './lookup';
import { PermitError } from './reasons';
import type { Permit, PermitHolder } from './records';
import { isInForce, mayHaveLaterCopy } from './status';

/** Whether a permit is of a kind that its issuer can revoke on this host. */
export function canRevoke({ traits }: FheHost, { kind }: Pick<Permit, 'kind'>): boolean {
  return kind === 'shared' || (kind === 'own' && traits.revokesOwnPermits);
}

/** Whether a permit may still open something at the chain time `now`, and so is worth asking the chain about. */
function mayBeLive(permit: Permit, now: number): boolean {
  return isInForce(permit, now) || mayHaveLaterCopy(permit) || (!permit.revoked && permit.expiration > now);
}

/** Reads when each share among these permits really ends, by id. It is empty unless the host keeps shares on chain. */
async function readLastExpiries({ fhe }: FheNetwork, permits: readonly Permit[]): Promise<Map<string, number>> {
  const expiries = new Map<string, number>();
  const shares = permits.filter(({ kind }) => kind === 'shared');
  await Promise.all(
    shares.map(async (share) => {
      const expiry = await fhe.readLastExpiry?.(share);
      if (expiry && expiry !== share.lastExpiry) expiries.set(share.id, expiry);
    }),
  );
  return expiries;
}

/**
 * Asks the chain about every permit that may still be live on it, and records which are revoked and when each share
 * ends. A deleted share is forgotten once it has ended.
 */
export async function refreshRevocations({ store, network }: PermitHolder): Promise<void> {
  const now = await readChainTime(network);
  const isHere = ({ acl }: Permit): boolean => acl === network.deployment.contracts.acl;
  const isSpent = (permit: Permit): boolean => Boolean(permit.isDeleted) && isHere(permit) && !isInForce(permit, now);
  const candidates = store.state.permits.list.filter((permit) => isHere(permit) && mayBeLive(permit, now));
  const [revoked, expiries] = await Promise.all([
    network.fhe.findRevoked(candidates),
    readLastExpiries(network, candidates),
  ]);
  if (revoked.length === 0 && expiries.size === 0 && !store.state.permits.list.some(isSpent)) return;
  const revokedIds = new Set(revoked.map(({ id }) => id));
  await store.update((state) => {
    for (const permit of state.permits.list) {
      permit.revoked ||= revokedIds.has(permit.id);
      if (expiries.has(permit.id)) permit.lastExpiry = expiries.get(permit.id);
    }
    removePermits(state, isSpent);
  });
}

/** Revokes one of the holder's permits on chain or, given none, all that can be. */
export async function revoke(holder: PermitHolder, permit?: Permit): Promise<void> {
  const { network, player, wallet } = holder;
  if (permit && !canRevoke(network.host, permit)) throw new PermitError({ code: 'not-revocable' });
  const known = holder.store.state.permits.list.filter(
    ({ acl, issuer }) => acl === network.deployment.contracts.acl && issuer === player,
  );
  const intent = permit ? network.fhe.revocation(permit) : await network.fhe.revocationOfAll(player, known);
  const action = permit ? 'revoke-permit' : 'revoke-all-permits';
  await transactWithRetries(network.reader, await wallet(), { ...intent, action });
  await refreshRevocations(holder);
  if (permit) return;
  // A permit from an earlier deployment on this chain may answer to another contract or host, and is then still live.
  const now = await readChainTime(network);
  const isOurs = (each: Permit): boolean =>
    known.some(({ id }) => id === each.id) || (each.issuer === player && isOnFormerHost(network.deployment, each));
  const left = holder.store.state.permits.list.filter(
    (each) => isOurs(each) && canRevoke(hostOf(each), each) && mayBeLive(each, now),
  );
  for (const each of left) await revoke(await onHostOf(holder, each), each);
}
