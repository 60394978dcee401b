import type { Address } from 'viem';
import { ExplainedError } from '../../base/errors';
import { t } from '../../base/translate';
import { forgetProfile } from '../../chain/contracts/profile';
import { type Deployment, deploymentId } from '../../chain/deployment';
import { forgetChain } from '../../chain/node/clients';
import { type Finding, type Report, runChecks } from '../../doctor/run-checks';
import { type DeploymentOutline, describeDeployment } from '../../networks/describe-deployment';
import { type AddedNetwork, DEVNET_ID, findAddedNetwork } from '../../networks/records';
import { checkAgreed, type UrlChange } from '../../networks/url-change';
import { checkNetworkUrls } from '../../networks/urls';
import type { Cancellable } from '../requests/cancellable';
import type { Services } from '../services';
import { adoptBuiltIn, attachDeployment, findUrlChange, switchNetwork } from '../state/network-data';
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
  { runtime, jobs, prove }: Pick<Services, 'runtime' | 'jobs' | 'prove'>,
  deployment: Deployment,
  account: Address | null,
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
  // The checks must use what the node says now, and leave none of it cached, so the profile is dropped before and
  // after.
  forgetProfile(deployment);
  try {
    report = await jobs.keepAwake(runChecks({ deployment, account, prove, onFinding }));
    return report;
  } finally {
    forgetProfile(deployment);
    if (!report?.isPlayable) forgetChain(deployment);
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

type Dependencies = Pick<Services, 'platform' | 'vault' | 'resume' | 'runtime' | 'jobs' | 'prove'>;

/**
 * Checks a network, and adds it unless a check fails. If its URLs would change, the player must have agreed to that
 * before any of them is contacted.
 */
export async function addNetwork(
  services: Dependencies,
  deployment: Deployment,
  agreed: readonly UrlChange[],
  request: Cancellable,
): Promise<Report> {
  checkMayChangeNetwork(services);
  const { vault, platform } = services;
  const id = deploymentId(deployment);
  checkAgreed(findUrlChange(vault.state, id, deployment), agreed);
  const report = await examineNetwork(services, deployment, null, request);
  if (!report.isPlayable) return report;
  await vault.update((state) => {
    // Another tab may have changed the network while the checks ran.
    checkAgreed(findUrlChange(state, id, deployment), agreed);
    request.commit();
    const added = attachDeployment(state, deployment);
    recordGaps(added, report);
    // The player has just chosen these URLs, so they are not asked whether they would rather have the package's.
    adoptBuiltIn(state, platform);
    if (added.update) added.update.isDeclined = true;
  });
  if (id === vault.state.networks.current) resetConnection(services);
  return report;
}

/** Completes a network's outline from its chain, and then checks and adds it with {@link addNetwork}. */
export async function addOutlinedNetwork(
  services: Dependencies,
  outline: DeploymentOutline,
  agreed: readonly UrlChange[],
  request: Cancellable,
): Promise<Report> {
  checkMayChangeNetwork(services);
  const id = deploymentId({ chainId: outline.chainId, contracts: outline });
  checkAgreed(findUrlChange(services.vault.state, id, checkNetworkUrls(outline)), agreed);
  request.check();
  const deployment = await describeDeployment(outline).finally(() => forgetChain(checkNetworkUrls(outline)));
  return addNetwork(services, deployment, agreed, request);
}

/** Gives the built-in network the new URLs that an update brought. */
export async function applyUrlUpdate(
  services: Pick<Services, 'vault' | 'runtime' | 'resume'>,
  id: string,
  agreed: readonly UrlChange[],
): Promise<void> {
  await services.vault.update((state) => {
    const added = addedNetwork(state, id);
    if (!added.update) return;
    checkAgreed(findUrlChange(state, id, added.update.deployment), agreed);
    attachDeployment(state, added.update.deployment);
    delete added.update;
  });
  if (id === services.vault.state.networks.current) resetConnection(services);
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
