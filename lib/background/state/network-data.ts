import { type Deployment, deploymentId } from '../../chain/deployment';
import { type AddedNetwork, DEVNET_ID } from '../../networks/records';
import { hasSameUrls, type UrlChange, urlChangeOf } from '../../networks/url-change';
import type { NetworkUrls } from '../../networks/urls';
import { emptyNetworkData, type NetworkData, type State } from './state';

/** What the state holds for a network, even one that was removed. */
export function findNetworkData({ networks }: State, id: string): NetworkData | undefined {
  return Object.hasOwn(networks, id) ? networks[id] : undefined;
}

/** What the state holds for a network, which starts empty if the network is new here. */
export function ensureNetworkData(state: State, id: string): NetworkData {
  state.networks[id] ??= emptyNetworkData();
  return state.networks[id];
}

export function findAddedNetwork(state: State, id = state.currentNetwork): AddedNetwork | undefined {
  return findNetworkData(state, id)?.added ?? undefined;
}

/** The networks that have been added, and not removed. */
export const addedNetworks = ({ networks }: State): AddedNetwork[] =>
  Object.values(networks).flatMap(({ added }) => added ?? []);

/** Makes a network the one that is played on. */
export function switchNetwork(state: State, id: string): void {
  ensureNetworkData(state, id);
  state.currentNetwork = id;
}

/** The deployment that a network's accounts are attached to. A network that was removed remembers its last. */
export function attachedDeployment(state: State, id: string): Deployment | null {
  const last = findAddedNetwork(state, id)?.deployment ?? findNetworkData(state, id)?.lastReached;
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
  const before = attachedDeployment(state, id);
  const data = ensureNetworkData(state, id);
  // A seat's height came from the old nodes, and could make the new ones seem to lag for ever.
  if (before && !hasSameUrls(before, deployment)) for (const seat of data.seats) delete seat.height;
  data.lastReached &&= deployment;
  data.added ??= { deployment };
  data.added.deployment = deployment;
  return data.added;
}
