import { t } from '../base/translate';
import { UnknownListsError } from '../chain/contracts/profile';
import { type Deployment, isOutdated, outdatedMessage } from '../chain/deployment';
import { describeError } from '../chain/describe-error';
import { isRpcOutage } from '../chain/node/failures';
import { type Check, type CheckContext, type CheckResult, failed, skipped } from '../fhe/check';
import type { FheNetwork } from '../fhe/host';
import { openFheNetwork } from '../fhe/hosts';
import { REDEPLOY_ADVICE, RPC_ADVICE } from './advice';
import { bundlerCheck } from './bundler-check';
import { balanceCheck, codeCheck, contractsCheck, drawCheck, relayerCheck, rpcCheck } from './chain-checks';
import { poolCheck } from './pool-check';
import { siteCheck } from './site-check';
import type { Newcomer } from './sponsor-check';
import { sponsorCheck } from './sponsor-check';

/** The result of one check, with the check's id and title. */
export interface Finding extends CheckResult {
  id: string;
  title: string;
}

/** The results of one run of the doctor. */
export interface Report {
  findings: Finding[];
  /** This is true if no check failed. */
  isPlayable: boolean;
}

/** Stands for all the checks of a deployment with earlier contracts, which only a new deployment can mend. */
const outdatedCheck: Check = {
  id: 'contracts',
  title: t('Contracts'),
  needs: [],
  advice: REDEPLOY_ADVICE,
  run: async ({ network }) => failed(outdatedMessage(network.deployment)),
};

/** Every check of a network, by id, in the order in which they run. */
export function checksFor(
  { fhe, deployment }: FheNetwork,
  { site, newcomer }: Pick<CheckOptions, 'site' | 'newcomer'> = {},
): Record<string, Check<FheNetwork>> {
  if (isOutdated(deployment)) return { [rpcCheck.id]: rpcCheck, [outdatedCheck.id]: outdatedCheck };
  const { sponsor } = deployment;
  const hostChecks = fhe.checks();
  const checks: Check<FheNetwork>[] = [
    rpcCheck,
    balanceCheck,
    contractsCheck,
    ...hostChecks.working,
    relayerCheck,
    ...hostChecks.safety,
    codeCheck,
    drawCheck,
    poolCheck,
    ...(sponsor ? [bundlerCheck(sponsor), sponsorCheck(sponsor, newcomer)] : []),
    ...(site ? [siteCheck(site)] : []),
  ];
  return Object.fromEntries(checks.map((check) => [check.id, check]));
}

/** Turns an error that a check threw into a failure that says what to do. */
function failureFrom(error: unknown, advice: string): CheckResult {
  if (isRpcOutage(error)) return failed(`${t('The RPC URL does not answer.')} ${RPC_ADVICE}`);
  const message = describeError(error);
  if (error instanceof UnknownListsError) return failed(message);
  return failed(`${message.replace(/ Try again\.$/, '')} ${advice}`);
}

export interface CheckOptions extends Pick<CheckContext, 'account' | 'prove'> {
  deployment: Deployment;
  /** A site whose requests the network must accept. The extension needs no site, and leaves this out. */
  site?: string;
  /** An operator gives this, to have the checks fail unless a newcomer with no ETH could start on a sponsored network. */
  newcomer?: Newcomer;
  /** Is called as soon as each check has ended. */
  onFinding?(finding: Finding): void;
}

/** Checks, in order, everything that a game needs of a network. It sends no transaction. */
export async function runChecks({ deployment, account, prove, onFinding, ...wanted }: CheckOptions): Promise<Report> {
  const network = await openFheNetwork(deployment);
  const context: CheckContext<FheNetwork> = { network, account, prove };
  const findings: Finding[] = [];
  for (const { id, title, needs, advice, run } of Object.values(checksFor(network, wanted))) {
    const unmetNeed = findings.find((other) => needs.includes(other.id) && other.status !== 'ok');
    const result = unmetNeed
      ? skipped(t('It needs "{0}" to pass.', unmetNeed.title))
      : await run(context).catch((error: unknown) => failureFrom(error, advice));
    const finding = { id, title, ...result };
    findings.push(finding);
    onFinding?.(finding);
  }
  return { findings, isPlayable: findings.every(({ status }) => status !== 'failed') };
}
