import { addNotice } from '../../base/notices';
import { t } from '../../base/translate';
import { deploymentId } from '../../chain/deployment';
import { DEVNET_ID } from '../../networks/records';
import { checkAgreed, hasSameUrls, type UrlChange, urlChangeOf } from '../../networks/url-change';
import { activatePermit } from '../../permits/own-permit';
import { findSeat } from '../../play/seat';
import { openBackup, sealBackup } from '../../vault/backup';
import { everyAccount } from '../../wallet/account';
import { markBackedUp, mergeAccounts } from '../../wallet/account-list';
import { stricterLimits } from '../../wallet/limits';
import { emptySpending } from '../../wallet/spending';
import { chainIdOf } from './current';
import { LAYOUT } from './layout';
import {
  addedNetworks,
  attachDeployment,
  attachedDeployment,
  ensureNetworkData,
  findAddedNetwork,
  findNetworkData,
  findUrlChange,
  hasAccounts,
} from './network-data';
import type { NetworkData, State } from './state';
import { emptyNetworkData } from './state';

/**
 * The part of a network's data that goes into a backup. Payments and approvals stay out, since no file may move ETH.
 */
function portablePartOf(data: NetworkData): NetworkData {
  return { ...data, spending: { ...emptySpending(), limits: data.spending.limits }, payments: [], notices: [] };
}

function portableState(state: State): State {
  const networks = Object.entries(state.networks).map(([id, data]) => [id, portablePartOf(data)]);
  return { ...state, networks: Object.fromEntries(networks), notices: [] };
}

/** The text of a backup file. */
export const writeBackup = (state: State, password: string): Promise<string> =>
  sealBackup(LAYOUT, portableState(state), password);

/**
 * Opens a backup, or data that was set aside. The latter is a whole vault, so what no backup holds is dropped from it. The
 * only notice in the result is one that names the parts which could not be read.
 */
export async function readBackup(text: string, password: string): Promise<State> {
  const { state, damaged } = await openBackup(LAYOUT, text, password);
  const backup = portableState(state);
  if (damaged.length > 0)
    addNotice(backup, t('Part of that data ({0}) could not be read. The rest was restored.', damaged.join(', ')));
  return backup;
}

/** Whether a state has accounts on any network but the devnet, whose ETH is worth nothing. */
export const hasKeysOfValue = (state: State): boolean => addedIdsOf(state).some((id) => hasAccounts(state, id));

/** Notes that the player holds this backup, on each account whose key is in it. */
export function noteBackup(state: State, backup: State): void {
  const saved = Object.values(backup.networks).flatMap(({ accounts }) => everyAccount(accounts));
  for (const { accounts } of Object.values(state.networks)) markBackedUp(accounts, saved);
}

function missingFrom<T>(present: readonly T[], offered: readonly T[], keyOf: (item: T) => string): T[] {
  const keys = new Set(present.map(keyOf));
  return offered.filter((item) => !keys.has(keyOf(item)));
}

/** Adds what `backup` has and a network's data lacks. It takes no payment. */
export function mergeNetworkData(data: NetworkData, backup: NetworkData): void {
  mergeAccounts(data.accounts, backup.accounts);
  for (const permit of missingFrom(data.permits.list, backup.permits.list, ({ id }) => id)) {
    data.permits.list.push(permit);
    if (backup.permits.active.includes(permit.id)) activatePermit(data, permit);
  }
  for (const seat of backup.seats) {
    const here = findSeat(data, seat.deployment, seat.player);
    // A seat that is here already follows the chain by itself, and lacks only what the chain does not know.
    if (!here) data.seats.push(seat);
    else if (seat.challengeSecrets) here.challengeSecrets = { ...seat.challengeSecrets, ...here.challengeSecrets };
  }
  data.history.push(...missingFrom(data.history, backup.history, ({ address, player }) => address + player));
  data.lastReached ??= backup.lastReached;
  // A file may lower a spending limit, and never raises one.
  data.spending.limits = stricterLimits(chainIdOf(data), data.spending.limits, backup.spending.limits);
}

/** The ids of the networks that a state has anything for. The devnet has one URL, which no backup can change. */
const addedIdsOf = ({ networks }: State): string[] => Object.keys(networks).filter((id) => id !== DEVNET_ID);

/**
 * Whether a restore gives a network the backup's deployment. A network that is here keeps its own, unless it was
 * removed.
 */
function takesBackupUrls(state: State, backup: State, id: string): boolean {
  if (findAddedNetwork(state, id)) return false;
  return findAddedNetwork(backup, id) !== undefined || attachedDeployment(state, id) === null;
}

function bringsAccounts(state: State, backup: State, id: string): boolean {
  const accountsIn = (source: State) => everyAccount((findNetworkData(source, id) ?? emptyNetworkData()).accounts);
  return missingFrom(accountsIn(state), accountsIn(backup), ({ address }) => address).length > 0;
}

/** The changes of URLs that a restore would cause, either for accounts that are here or for the backup's accounts. */
export function urlChangesIn(state: State, backup: State): UrlChange[] {
  return addedIdsOf(backup).flatMap((id) => {
    const here = attachedDeployment(state, id);
    const there = attachedDeployment(backup, id);
    if (takesBackupUrls(state, backup, id)) return (there && findUrlChange(state, id, there)) ?? [];
    return here && bringsAccounts(state, backup, id) ? (urlChangeOf(id, there, here) ?? []) : [];
  });
}

/** The stricter of two auto-lock times. A time of 0 waits until the browser closes, so it is the weakest. */
function stricterLock(one: number, other: number): number {
  return one === 0 || other === 0 ? Math.max(one, other) : Math.min(one, other);
}

/**
 * Adds what a backup has and `state` lacks, network by network, and takes its settings and active accounts. It
 * removes nothing, weakens no lock, and stays on the current network. It refuses a change of URLs that is not `agreed`.
 */
export function mergeBackup(state: State, backup: State, agreed: readonly UrlChange[]): void {
  for (const change of urlChangesIn(state, backup)) checkAgreed(change, agreed);
  for (const { deployment, hasGaps, origin } of addedNetworks(backup)) {
    if (findAddedNetwork(state, deploymentId(deployment))) continue;
    const added = attachDeployment(state, deployment);
    if (hasGaps) added.hasGaps = true;
    if (origin) added.origin = 'built-in-before';
  }
  for (const [id, data] of Object.entries(backup.networks)) {
    const here = attachedDeployment(state, id);
    const there = attachedDeployment(backup, id);
    const hasOtherUrls = here !== null && there !== null && !hasSameUrls(here, there);
    // A seat's height came from the backup's nodes, so it is dropped if other nodes are used here.
    const seats = hasOtherUrls ? data.seats.map(({ height: _, ...seat }) => seat) : data.seats;
    mergeNetworkData(ensureNetworkData(state, id), { ...data, seats, lastReached: here ?? there });
  }
  const autoLockMinutes = stricterLock(state.settings.autoLockMinutes, backup.settings.autoLockMinutes);
  state.settings = { ...backup.settings, autoLockMinutes };
  for (const notice of backup.notices) addNotice(state, notice);
}
