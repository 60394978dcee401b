import { t } from '../base/translate';
import { deploymentId } from '../chain/deployment';
import { activatePermit } from '../permits/own-permit';
import { findSeat } from '../play/seat';
import { openBackup, sealBackup } from '../vault/backup';
import { stricterLimits } from '../wallet/limits';
import { emptySpending } from '../wallet/spending';
import { holdingsOf, switchNetwork } from './holdings';
import type { Holdings, State } from './state';
import { LAYOUT } from './state';

/**
 * The part of a network's holdings that goes into a backup. If two browsers held the same pad, it could hide two
 * guesses. Payments and approvals stay behind too, since no file may move ETH.
 */
function portableOf<Held extends Holdings>(held: Held): Held {
  return {
    ...held,
    seats: held.seats.map((seat) => ({ ...seat, pads: [] })),
    spending: { ...emptySpending(), limits: held.spending.limits },
    payments: [],
  };
}

/** The text of a backup file. */
export function writeBackup(state: State, password: string): Promise<string> {
  const shelf = Object.fromEntries(Object.entries(state.networks.shelf).map(([id, held]) => [id, portableOf(held)]));
  return sealBackup(LAYOUT, { ...portableOf(state), networks: { ...state.networks, shelf }, notices: [] }, password);
}

export const readBackup = (text: string, password: string): Promise<State> => openBackup(LAYOUT, text, password);

function missingFrom<T>(present: readonly T[], offered: readonly T[], keyOf: (item: T) => string): T[] {
  const keys = new Set(present.map(keyOf));
  return offered.filter((item) => !keys.has(keyOf(item)));
}

function mergeHoldings(state: State, backup: Holdings): void {
  for (const account of missingFrom(state.accounts.list, backup.accounts.list, ({ address }) => address)) {
    const isNameTaken = state.accounts.list.some(({ name }) => name === account.name);
    state.accounts.list.push(isNameTaken ? { ...account, name: t('$1 (restored)', account.name) } : account);
  }
  state.accounts.active = backup.accounts.active ?? state.accounts.active;

  for (const permit of missingFrom(state.permits.list, backup.permits.list, ({ id }) => id)) {
    state.permits.list.push(permit);
    if (backup.permits.active.includes(permit.id)) activatePermit(state, permit);
  }
  // A seat that is here already has followed the chain for at least as long as the backup's.
  state.seats.push(...backup.seats.filter(({ deployment, player }) => !findSeat(state, deployment, player)));
  state.history.push(...missingFrom(state.history, backup.history, ({ address, player }) => address + player));
  // A file may lower a spending limit, and never raises one.
  state.spending.limits = stricterLimits(state.spending.limits, backup.spending.limits);
  state.network ??= backup.network;
}

/**
 * Adds what a backup has and `state` lacks, network by network, and takes its settings and active
 * accounts. It removes nothing, and stays on the current network.
 */
export function mergeBackup(state: State, backup: State): void {
  const { added, current } = state.networks;
  added.push(...missingFrom(added, backup.networks.added, ({ deployment }) => deploymentId(deployment)));
  for (const [id, held] of Object.entries({
    ...backup.networks.shelf,
    [backup.networks.current]: holdingsOf(backup),
  })) {
    switchNetwork(state, id);
    mergeHoldings(state, held);
  }
  switchNetwork(state, current);
  state.settings = backup.settings;
}
