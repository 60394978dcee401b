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
import { checkHasPassword } from './connect';

export function addedNetwork(state: State, id: string): AddedNetwork {
  const added = findAddedNetwork(state, id);
  if (!added) throw new ExplainedError(t('This network has been removed. Add it again.'));
  return added;
}

/** The view's `findings` follow the progress. A Cancel stops it when the check in hand ends. */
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
  // A check goes by what the node says now, and nothing that it says outlives the check.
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

/** A gap that the player has not seen before must be accepted anew. */
export function recordGaps(added: AddedNetwork, { findings, gaps }: Report): void {
  if (!findings.some(({ id, status }) => id === 'gaps' && (status === 'ok' || status === 'warning'))) return;
  added.acceptsGaps &&= gaps.every((gap) => added.gaps.includes(gap));
  added.gaps = gaps;
}

/** What was measured through the last node, or on the last network, no longer holds. */
function resetConnection({ runtime, resume }: Pick<Services, 'runtime' | 'resume'>): void {
  runtime.set({ connection: 'unknown', lowOnFunds: null, prices: null, clockOffset: 0 });
  resume();
}

type Dependencies = Pick<Services, 'platform' | 'vault' | 'resume' | 'runtime' | 'jobs' | 'prove'>;

/** Checks a network, and adds it unless a check fails. It contacts no URL that needs an agreement and lacks one. */
export async function addNetwork(
  services: Dependencies,
  deployment: Deployment,
  agreed: readonly UrlChange[],
  request: Cancellable,
): Promise<Report> {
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
    adoptBuiltIn(state, platform.builtIn);
    if (added.update) added.update.isDeclined = true;
  });
  if (id === vault.state.networks.current) resetConnection(services);
  return report;
}

/** Like {@link addNetwork}, for a network of which the chain must say the rest. */
export async function addOutlinedNetwork(
  services: Dependencies,
  outline: DeploymentOutline,
  agreed: readonly UrlChange[],
  request: Cancellable,
): Promise<Report> {
  const id = deploymentId({ chainId: outline.chainId, contracts: outline });
  checkAgreed(findUrlChange(services.vault.state, id, checkNetworkUrls(outline)), agreed);
  request.check();
  const deployment = await describeDeployment(outline).finally(() => forgetChain(checkNetworkUrls(outline)));
  return addNetwork(services, deployment, agreed, request);
}

/** Gives a package's network the URLs that an update brought. */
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

export async function moveToNetwork(
  services: Pick<Services, 'vault' | 'runtime' | 'resume'>,
  id: string,
): Promise<void> {
  const { vault } = services;
  await vault.update((state) => {
    if (id !== DEVNET_ID) checkHasPassword(vault, addedNetwork(state, id).deployment);
    switchNetwork(state, id);
  });
  resetConnection(services);
}
