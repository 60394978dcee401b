import type { Address } from 'viem';
import { t } from '../../base/translate';
import { hostOf } from '../../fhe/hosts';
import { isOnFormerHost } from '../../permits/former-host';
import type { Reach } from '../../permits/reach';
import { reachOn } from '../../permits/reach';
import type { Permit } from '../../permits/records';
import { holderOf } from '../../permits/records';
import { canRevoke } from '../../permits/revocation';
import { lastExpiryOf, mayHaveLaterCopy } from '../../permits/status';
import type { NetworkData } from '../state/state';

/** A permit as a page may see it: no signature, and no private key. */
export interface ListedPermit
  extends Pick<Permit, 'id' | 'name' | 'kind' | 'issuer' | 'recipient' | 'revoked' | 'scope' | 'isDeleted'> {
  /** When the last known copy of the permit stops working. */
  expiration: number;
  /** The expiry of the copy that was signed last, which is the one that can be sent. */
  newestExpiry: number;
  mayHaveLaterCopy: boolean;
  /** Further facts that the permit's host gives about it, by label. */
  details: Record<string, string>;
  canRevoke: boolean;
  /** What the permit opens on the deployment that was last reached. */
  reach: Reach;
  isActive: boolean;
}

/** One account's permits on one network. */
export interface PermitGroup {
  network: string;
  chainId: number;
  acl: Address;
  /** False for a chain that has been reset, on which nothing can be done any more. */
  isReachable: boolean;
  holder: Address;
  /** Null if the account is no longer in the extension. */
  holderName: string | null;
  permits: ListedPermit[];
}

/** Whether a permit was signed for an earlier run of the devnet, which no longer exists. */
export function isFromResetChain(
  { lastReached: network }: NetworkData,
  { chainId, acl }: Pick<Permit, 'chainId' | 'acl'>,
): boolean {
  return chainId === network?.chainId && network.tier !== null && acl !== network.contracts.acl;
}

function emptyGroup(state: NetworkData, permit: Permit): PermitGroup {
  const { chainId, acl } = permit;
  const name = chainId === state.lastReached?.chainId ? state.lastReached.name : t('Chain {0}', chainId);
  const holder = holderOf(permit);
  return {
    network: isFromResetChain(state, permit) ? t('{0}, before a reset', name) : name,
    chainId,
    acl,
    isReachable:
      state.lastReached !== null &&
      (acl === state.lastReached.contracts.acl || isOnFormerHost(state.lastReached, permit)),
    holder,
    holderName: state.accounts.list.find(({ address }) => address === holder)?.name ?? null,
    permits: [],
  };
}

/** Every permit, newest first, in groups. The present network comes first, and in it the active account. */
export function groupPermits(state: NetworkData): PermitGroup[] {
  const reachOf = reachOn(state.lastReached);
  const groups = new Map<string, PermitGroup>();
  for (const permit of state.permits.list.toReversed()) {
    const key = permit.acl + holderOf(permit);
    const group = groups.get(key) ?? emptyGroup(state, permit);
    groups.set(key, group);
    const { id, name, kind, issuer, recipient, revoked, scope, isDeleted } = permit;
    const host = hostOf(permit);
    group.permits.push({
      id,
      name,
      kind,
      issuer,
      recipient,
      expiration: lastExpiryOf(permit),
      newestExpiry: permit.expiration,
      mayHaveLaterCopy: mayHaveLaterCopy(permit),
      revoked,
      isDeleted,
      scope,
      reach: reachOf(scope),
      details: host.describePermit(permit),
      canRevoke: canRevoke(host, permit),
      isActive: state.permits.active.includes(id),
    });
  }
  const rank = ({ isReachable, holder }: PermitGroup): number =>
    (isReachable ? 0 : 2) + (holder === state.accounts.active ? 0 : 1);
  return [...groups.values()].sort((a, b) => rank(a) - rank(b));
}
