import type { Address } from 'viem';
import { ExplainedError } from '../base/errors';
import { t } from '../base/translate';
import { type Deployment, deploymentId } from '../chain/deployment';
import { examine, type Finding, type Report } from '../doctor/examine';
import { type AddedNetwork, DEVNET_ID, findAddedNetwork } from '../networks/records';
import { checkHasPassword } from './connect';
import { switchNetwork } from './holdings';
import type { Services } from './services';
import type { State } from './state';

export function addedNetwork(state: State, id: string): AddedNetwork {
  const added = findAddedNetwork(state, id);
  if (!added) throw new ExplainedError(t('This network has been removed. Add it again.'));
  return added;
}

/** The view's `findings` follow the progress. */
export async function examineNetwork(
  { live, jobs, prove }: Pick<Services, 'live' | 'jobs' | 'prove'>,
  deployment: Deployment,
  account: Address | null,
): Promise<Report> {
  const findings: Finding[] = [];
  function onFinding(finding: Finding): void {
    findings.push(finding);
    live.set({ findings: [...findings] });
  }
  try {
    return await jobs.keepAwake(examine({ deployment, account, prove, onFinding }));
  } finally {
    live.set({ findings: [] });
  }
}

/** A gap that the player has not seen before must be accepted anew. */
export function noteGaps(added: AddedNetwork, { findings, gaps }: Report): void {
  if (!findings.some(({ id, status }) => id === 'gaps' && (status === 'ok' || status === 'warning'))) return;
  added.acceptsGaps &&= gaps.every((gap) => added.gaps.includes(gap));
  added.gaps = gaps;
}

export async function addNetwork(
  { vault, wake, ...services }: Pick<Services, 'vault' | 'wake' | 'live' | 'jobs' | 'prove'>,
  deployment: Deployment,
): Promise<Report> {
  const report = await examineNetwork(services, deployment, null);
  if (!report.isPlayable) return report;
  await vault.update((state) => {
    const id = deploymentId(deployment);
    if (!findAddedNetwork(state, id)) state.networks.added.push({ deployment, gaps: [], acceptsGaps: false });
    noteGaps(Object.assign(addedNetwork(state, id), { deployment }), report);
  });
  wake();
  return report;
}

export async function moveToNetwork(
  { vault, live, resume }: Pick<Services, 'vault' | 'live' | 'resume'>,
  id: string,
): Promise<void> {
  await vault.update((state) => {
    if (id !== DEVNET_ID) checkHasPassword(vault, addedNetwork(state, id).deployment);
    switchNetwork(state, id);
  });
  live.set({ connection: 'unknown', lowOnFunds: null, prices: null, clockOffset: 0 });
  resume();
}
