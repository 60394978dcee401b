import { ExplainedError } from '../../base/errors';
import { t } from '../../base/translate';
import { type Deployment, deploymentId, isOutdated } from '../../chain/deployment';
import { type CheckOptions, type Finding, type Report, runChecks } from '../../doctor/run-checks';
import { type DeploymentOutline, describeDeployment } from '../../networks/describe-deployment';
import { type AddedNetwork, DEVNET_ID } from '../../networks/records';
import { checkAgreed, hasSameUrls, type UrlChange } from '../../networks/url-change';
import { checkNetworkUrls } from '../../networks/urls';
import type { Cancellable } from '../requests/cancellable';
import type { Services } from '../services';
import { adoptBuiltIn } from '../state/built-in';
import {
  addedNetworks,
  attachDeployment,
  attachedDeployment,
  findAddedNetwork,
  findUrlChange,
  switchNetwork,
} from '../state/network-data';
import { findMove, followRedeployments } from '../state/redeployment';
import type { State } from '../state/state';
import type { RequestFinding } from '../view/view';
import { checkMayChangeNetwork, checkPasswordIsSet } from './shell-rules';

/** The added network with this id. Throws if it has been removed. */
export function addedNetwork(state: State, id: string): AddedNetwork {
  const added = findAddedNetwork(state, id);
  if (!added) throw new ExplainedError(t('This network has been removed. Add it again.'));
  return added;
}

/**
 * Runs the doctor's checks on a network, and shows each finding in the view as it comes. A Cancel takes effect when the
 * running check ends.
 */
export async function examineNetwork(
  { runtime, jobs, memory }: Pick<Services, 'runtime' | 'jobs' | 'memory'>,
  { deployment, account, prove }: Pick<CheckOptions, 'deployment' | 'account' | 'prove'>,
  request: Cancellable,
): Promise<Report> {
  const ownFindings: RequestFinding[] = [];
  function onFinding(finding: Finding): void {
    request.check();
    const shown = { ...finding, requestId: request.id };
    ownFindings.push(shown);
    runtime.set({ findings: [...runtime.facts.findings, shown] });
  }
  let report: Report | undefined;
  request.check();
  try {
    report = await jobs.keepAwake(runChecks({ deployment, account, prove, onFinding }));
    return report;
  } finally {
    if (!report?.isPlayable) memory.forget(deployment);
    runtime.set({ findings: runtime.facts.findings.filter((finding) => !ownFindings.includes(finding)) });
  }
}

/** Stores whether a report found gaps in the network's host. A report that could not tell changes nothing. */
export function recordGaps(added: AddedNetwork, { findings, isPlayable }: Report): void {
  if (findings.some(({ isGap }) => isGap)) added.hasGaps = true;
  else if (isPlayable) delete added.hasGaps;
}

/** Forgets what was measured through the previous node or network, and starts a sync. */
function resetConnection({ runtime, resume }: Pick<Services, 'runtime' | 'resume'>): void {
  runtime.set({ connection: 'unknown', lowOnFunds: null, prices: null, clockOffset: 0 });
  resume();
}

type Dependencies = Pick<Services, 'platform' | 'vault' | 'resume' | 'runtime' | 'jobs' | 'memory'>;

/** Refuses an outdated deployment if its network is here with today's contracts, and has its accounts already. */
function checkIsNotReplaced(state: State, deployment: Deployment): void {
  if (!isOutdated(deployment)) return;
  const newer = [
    attachedDeployment(state, deploymentId(deployment)),
    ...addedNetworks(state).map((added) => added.deployment),
  ].find(
    (other) =>
      other &&
      !isOutdated(other) &&
      other.chainId === deployment.chainId &&
      (deploymentId(other) === deploymentId(deployment) || hasSameUrls(other, deployment)),
  );
  if (newer)
    throw new ExplainedError(
      t('This is from before "{0}" was deployed again. Your accounts are on that network, under Settings.', newer.name),
    );
}

/**
 * Checks a network, and adds it unless a check fails. An outdated one needs only a node, through which its accounts can
 * send their ETH. If its URLs would change, the player must have agreed to that before any of them is contacted.
 */
export async function addNetwork(
  services: Dependencies,
  deployment: Deployment,
  agreed: readonly UrlChange[],
  request: Cancellable,
): Promise<Report & { isAdded: boolean }> {
  checkMayChangeNetwork(services);
  const { vault, platform } = services;
  const id = deploymentId(deployment);
  checkIsNotReplaced(vault.state, deployment);
  checkAgreed(findUrlChange(vault.state, id, deployment), agreed);
  // A game needs no proof, so a friend who accepts an invitation waits for none.
  const report = await examineNetwork(services, { deployment, account: null }, request);
  const hasNode = report.findings.some((finding) => finding.id === 'rpc' && finding.status === 'ok');
  if (!(isOutdated(deployment) ? hasNode : report.isPlayable)) return { ...report, isAdded: false };
  await vault.update((state) => {
    // Another tab may have changed the network while the checks ran.
    checkAgreed(findUrlChange(state, id, deployment), agreed);
    request.commit();
    const added = attachDeployment(state, deployment);
    followRedeployments(state, agreed);
    // The player has just chosen these URLs, so they are not asked whether they would rather have the package's.
    adoptBuiltIn(state, platform);
    if (added.update) added.update.isDeclined = true;
  });
  if (id === vault.state.currentNetwork) resetConnection(services);
  return { ...report, isAdded: true };
}

/** Completes a network's outline from its chain, and then checks and adds it with {@link addNetwork}. */
export async function addOutlinedNetwork(
  services: Dependencies,
  outline: DeploymentOutline,
  agreed: readonly UrlChange[],
  request: Cancellable,
): ReturnType<typeof addNetwork> {
  checkMayChangeNetwork(services);
  const id = deploymentId({ chainId: outline.chainId, contracts: outline });
  checkAgreed(findUrlChange(services.vault.state, id, checkNetworkUrls(outline)), agreed);
  request.check();
  const deployment = await describeDeployment(outline);
  return addNetwork(services, deployment, agreed, request);
}

/** What the player must agree to before a network's accounts get the URLs that an update brought, if there are any. */
export function findUrlUpdate(state: State, id: string): UrlChange | null {
  const { deployment, update } = addedNetwork(state, id);
  if (!update) return null;
  if (deploymentId(update.deployment) === id) return findUrlChange(state, id, update.deployment);
  const move = findMove(state, deployment, update.deployment);
  return move && { ...move, isOptional: false };
}

/** Gives a network's accounts the new URLs that an update brought, and with them any new deployment. */
export async function applyUrlUpdate(
  services: Pick<Services, 'vault' | 'runtime' | 'resume'>,
  id: string,
  agreed: readonly UrlChange[],
): Promise<void> {
  await services.vault.update((state) => {
    const added = addedNetwork(state, id);
    if (!added.update) return;
    checkAgreed(findUrlUpdate(state, id), agreed);
    if (deploymentId(added.update.deployment) === id) attachDeployment(state, added.update.deployment);
    delete added.update;
    followRedeployments(state, agreed);
  });
  resetConnection(services);
}

/** Makes a network the current one. Every network but the devnet needs a password. */
export async function moveToNetwork(
  services: Pick<Services, 'platform' | 'vault' | 'runtime' | 'resume'>,
  id: string,
): Promise<void> {
  checkMayChangeNetwork(services);
  await services.vault.update((state) => {
    if (id !== DEVNET_ID) checkPasswordIsSet(services, addedNetwork(state, id).deployment);
    switchNetwork(state, id);
  });
  resetConnection(services);
}
