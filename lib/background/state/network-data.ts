import { type Deployment, deploymentId } from '../../chain/deployment';
import { type AddedNetwork, DEVNET_ID, findAddedNetwork } from '../../networks/records';
import { hasSameUrls, type UrlChange, urlChangeOf } from '../../networks/url-change';
import type { NetworkUrls } from '../../networks/urls';
import { emptyNetworkData, type NetworkData, type State } from './state';

/** Picks the current network's data out of the state. */
export function networkDataOf({
  accounts,
  permits,
  seats,
  history,
  spending,
  payments,
  network,
}: NetworkData): NetworkData {
  return { accounts, permits, seats, history, spending, payments, network };
}

/** What the state holds for a network, whether that is current, shelved or removed. */
export function findNetworkData(state: State, id: string): NetworkData | undefined {
  return id === state.networks.current ? state : state.networks.shelf[id];
}

/**
 * Puts the current network's data on the shelf, and takes another network's off it. Code outside the background never
 * sees the shelf, so an account, a permit or a game cannot cross from one network to the next.
 */
export function switchNetwork(state: State, id: string): void {
  const { networks } = state;
  if (id === networks.current) return;
  networks.shelf[networks.current] = networkDataOf(state);
  Object.assign(state, networks.shelf[id] ?? emptyNetworkData());
  delete networks.shelf[id];
  networks.current = id;
}

/** The deployment that a network's accounts are attached to. A network that was removed remembers its last. */
export function attachedDeployment(state: State, id: string): Deployment | null {
  const last = findAddedNetwork(state, id)?.deployment ?? findNetworkData(state, id)?.network;
  return last && (id === DEVNET_ID || deploymentId(last) === id) ? last : null;
}

/** Whether any account is stored for a network, even one that was removed. */
export function hasAccounts(state: State, id: string): boolean {
  return (findNetworkData(state, id)?.accounts.list.length ?? 0) > 0;
}

/** What the player must agree to before a network gets these URLs. Null if it is new here, or has them already. */
export function findUrlChange(state: State, id: string, urls: NetworkUrls): UrlChange | null {
  const isHere = findAddedNetwork(state, id) !== undefined || hasAccounts(state, id);
  return isHere ? urlChangeOf(id, attachedDeployment(state, id), urls) : null;
}

/** Adds a network, or replaces its deployment. The caller must have checked that the player agreed to any new URLs. */
export function attachDeployment(state: State, deployment: Deployment): AddedNetwork {
  const id = deploymentId(deployment);
  const data = findNetworkData(state, id);
  const before = attachedDeployment(state, id);
  if (data) {
    // A seat's height came from the old nodes, and could make the new ones seem to lag for ever.
    if (before && !hasSameUrls(before, deployment)) for (const seat of data.seats) delete seat.height;
    data.network &&= deployment;
  }
  const known = findAddedNetwork(state, id);
  if (known) {
    known.deployment = deployment;
    return known;
  }
  const added = { deployment };
  state.networks.added.push(added);
  return added;
}
