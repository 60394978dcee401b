import type { Address } from 'viem';
import { t } from '../base/translate';
import { UnknownListsError } from '../chain/contracts/profile';
import type { Deployment } from '../chain/deployment';
import { describeError } from '../chain/describe-error';
import { isRpcOutage } from '../chain/node/failures';
import type { ListedCheck } from '../fhe/check';
import { type CheckContext, type CheckResult, failed, skipped } from '../fhe/check';
import type { FheNetwork } from '../fhe/host';
import { openFheNetwork } from '../fhe/hosts';
import type { Prover } from '../fhe/prover/prover';
import { checkBalance, checkCode, checkContracts, checkDraw, checkRelayer, checkRpc } from './chain-checks';
import { checkSponsor } from './sponsor-check';

export interface Finding extends CheckResult {
  id: string;
  title: string;
}

export interface Report {
  findings: Finding[];
  gaps: string[];
  /** No check failed. */
  isPlayable: boolean;
}

const REDEPLOY = t('Check the addresses in the deployment, or deploy again.');
const RPC = t('Check the RPC URL and your connection.');

/** Every check of a network, by id, in order. */
export function checksFor({ fhe, deployment: { sponsor } }: FheNetwork): Record<string, ListedCheck<FheNetwork>> {
  const { working, safety } = fhe.checks();
  return {
    rpc: { title: t('RPC and chain id'), run: checkRpc, needs: [], advice: RPC },
    balance: { title: t('Balance'), run: checkBalance, needs: ['rpc'], advice: RPC },
    contracts: { title: t('Contracts and list roots'), run: checkContracts, needs: ['rpc'], advice: REDEPLOY },
    ...working,
    relayer: { title: t('Relayer'), run: checkRelayer, needs: ['contracts'], advice: RPC },
    ...safety,
    code: { title: t("Contracts' code"), run: checkCode, needs: ['contracts'], advice: REDEPLOY },
    draw: { title: t('A draw'), run: checkDraw, needs: ['contracts'], advice: RPC },
    ...(sponsor && { sponsor: { title: t('Sponsor'), run: checkSponsor(sponsor), needs: ['contracts'], advice: RPC } }),
  };
}

export interface CheckOptions {
  deployment: Deployment;
  account: Address | null;
  prove: Prover;
  onFinding?(finding: Finding): void;
}

/** Checks, in order and by reading alone, all that a game needs of a network. */
export async function runChecks({ deployment, account, prove, onFinding }: CheckOptions): Promise<Report> {
  const network = await openFheNetwork(deployment);
  const context: CheckContext<FheNetwork> = { network, account, prove, gaps: [] };
  const findings: Finding[] = [];
  for (const [id, { title, run, needs, advice }] of Object.entries(checksFor(network))) {
    const missing = findings.find((other) => needs.includes(other.id) && other.status !== 'ok');
    const explain = (error: unknown): CheckResult => {
      if (isRpcOutage(error)) return failed(`${t('The RPC URL does not answer.')} ${RPC}`);
      const words = describeError(error);
      return failed(error instanceof UnknownListsError ? words : `${words.replace(/ Try again\.$/, '')} ${advice}`);
    };
    const verdict = missing ? skipped(t('It needs "$1" to pass.', missing.title)) : await run(context).catch(explain);
    const finding = { id, title, ...verdict };
    findings.push(finding);
    onFinding?.(finding);
  }
  return { findings, gaps: context.gaps, isPlayable: findings.every(({ status }) => status !== 'failed') };
}
