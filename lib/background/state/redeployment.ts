// When a network is deployed again, its accounts, permits and games move to the new deployment. Anyone can name a chain's
// id, so they move unasked only if the URLs stay the same.

import { type Deployment, deploymentId, isOutdated } from '../../chain/deployment';
import { DEVNET_ID } from '../../networks/records';
import { isAgreed, type UrlChange, urlChangeOf } from '../../networks/url-change';
import type { NetworkUrls } from '../../networks/urls';
import { mergeNetworkData } from './backup';
import { closeSeats } from './earlier-games';
import { addedNetworks, attachedDeployment, ensureNetworkData, findAddedNetwork, hasAccounts } from './network-data';
import type { State } from './state';

/** A network that is here, or is about to be added. */
type Named = NetworkUrls & { id: string; chainId: number };

const named = (deployment: Deployment): Named => ({ ...deployment, id: deploymentId(deployment) });

/**
 * The deployments on a network's chain that it may replace, even if they were removed. Any network replaces one with
 * earlier contracts. The built-in network also replaces the one that was built in before it.
 */
export function findReplaced(state: State, { id, chainId }: Pick<Named, 'id' | 'chainId'>): Deployment[] {
  const isBuiltIn = findAddedNetwork(state, id)?.origin === 'built-in';
  return Object.keys(state.networks).flatMap((other) => {
    const deployment = attachedDeployment(state, other);
    if (other === id || other === DEVNET_ID || deployment?.chainId !== chainId) return [];
    const { origin, update } = findAddedNetwork(state, other) ?? {};
    // Accounts that have been offered the built-in network wait for that one.
    return (isBuiltIn ? origin || isOutdated(deployment) : !update && isOutdated(deployment)) ? [deployment] : [];
  });
}

/** The question to ask before an earlier deployment's accounts move to these URLs, or null if there is none to ask. */
export function findMove(state: State, earlier: Deployment, urls: NetworkUrls): UrlChange | null {
  const id = deploymentId(earlier);
  const change = hasAccounts(state, id) ? urlChangeOf(id, earlier, urls) : null;
  return change && { ...change, isOptional: true };
}

/** The moves of accounts that the player may agree to when they add a network. */
export const findMoves = (state: State, network: Named): UrlChange[] =>
  findReplaced(state, network).flatMap((earlier) => findMove(state, earlier, network) ?? []);

function moveData(state: State, earlier: Deployment, deployment: Deployment): void {
  const [from, to] = [deploymentId(earlier), deploymentId(deployment)];
  const [old, next] = [ensureNetworkData(state, from), ensureNetworkData(state, to)];
  closeSeats(old, from);
  const moved = { ...old, added: next.added, lastReached: deployment };
  if (hasAccounts(state, to)) {
    mergeNetworkData(next, moved);
    next.payments.push(...moved.payments);
    next.spending.entries.push(...moved.spending.entries);
  } else {
    state.networks[to] = moved;
  }
  delete state.networks[from];
  if (state.currentNetwork === from) state.currentNetwork = to;
}

/**
 * Gives each added network the data of the deployments that it replaces. Accounts that would get other URLs stay where
 * they are, unless that change is `agreed`.
 */
export function followRedeployments(state: State, agreed: readonly UrlChange[] = []): void {
  for (const { deployment } of addedNetworks(state).filter((added) => !isOutdated(added.deployment))) {
    for (const earlier of findReplaced(state, named(deployment))) {
      const move = findMove(state, earlier, deployment);
      if (!move || isAgreed(move, agreed)) moveData(state, earlier, deployment);
    }
  }
}
