import { isSame } from '../../base/is-same';
import { type Deployment, deploymentId } from '../../chain/deployment';
import { type AddedNetwork, DEVNET_ID } from '../../networks/records';
import { hasSameUrls } from '../../networks/url-change';
import type { Platform } from '../platform';
import {
  addedNetworks,
  attachDeployment,
  attachedDeployment,
  findAddedNetwork,
  hasAccounts,
  switchNetwork,
} from './network-data';
import { findReplaced, followRedeployments } from './redeployment';
import type { State } from './state';

/** Notes that a network's accounts can move to this deployment. A new question is asked only if its URLs are new. */
function offerUpdate(added: AddedNetwork, deployment: Deployment): void {
  const { update } = added;
  if (isSame(update?.deployment, deployment)) return;
  added.update = { deployment, isDeclined: update?.isDeclined === true && hasSameUrls(update.deployment, deployment) };
}

function addBuiltIn(state: State, deployment: Deployment): void {
  const id = deploymentId(deployment);
  const attached = attachedDeployment(state, id) ?? deployment;
  const added = findAddedNetwork(state, id) ?? attachDeployment(state, attached);
  for (const other of addedNetworks(state))
    if (other.origin && deploymentId(other.deployment) !== id) other.origin = 'built-in-before';
  added.origin = 'built-in';
  if (hasSameUrls(attached, deployment) || !hasAccounts(state, id)) {
    delete added.update;
    if (!isSame(added.deployment, deployment)) attachDeployment(state, deployment);
  } else {
    offerUpdate(added, deployment);
  }
}

/**
 * Adds the network that this build was made for, if there is one, and uses it in place of the devnet. The web page uses
 * it in place of any other. An update may bring new URLs for that network, or a new deployment. Accounts get new URLs
 * only once the player agrees, and until then they stay where they are.
 */
export function adoptBuiltIn(state: State, { builtIn, isWebPage }: Pick<Platform, 'builtIn' | 'isWebPage'>): void {
  if (builtIn) addBuiltIn(state, builtIn.deployment);
  followRedeployments(state);
  if (!builtIn) {
    if (isWebPage) switchNetwork(state, DEVNET_ID);
    return;
  }
  const { deployment } = builtIn;
  const id = deploymentId(deployment);
  const waiting = findReplaced(state, { id, chainId: deployment.chainId }).flatMap(
    (earlier) => findAddedNetwork(state, deploymentId(earlier)) ?? [],
  );
  for (const added of waiting) offerUpdate(added, deployment);
  // The web page cannot switch networks, so it stays with the player's accounts while they have no others.
  const kept = waiting.find(({ update }) => !update?.isDeclined || !hasAccounts(state, id));
  if (isWebPage) switchNetwork(state, kept ? deploymentId(kept.deployment) : id);
  else if (state.currentNetwork === DEVNET_ID) switchNetwork(state, id);
}
