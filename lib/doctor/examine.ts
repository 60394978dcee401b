import type { Address } from 'viem';
import { t } from '../base/translate';
import { openNetwork } from '../chain/clients';
import type { Deployment } from '../chain/deployment';
import { describeError } from '../chain/describe-error';
import { isRpcOutage } from '../chain/failures';
import { type Check, failed, type Patient, skipped, type Verdict } from '../fhe/check';
import { checkGaps, checkSdkFit, checkTaskManager } from '../fhe/cofhe-v1/host-checks';
import { checkDecryption, checkKeys, checkVerifier } from '../fhe/cofhe-v1/service-checks';
import type { Prover } from '../fhe/prover/prover';
import type { Gap } from '../networks/records';
import { checkBalance, checkContracts, checkRelayer, checkRpc } from './chain-checks';

export interface Finding extends Verdict {
  id: string;
  title: string;
}

export interface Report {
  findings: Finding[];
  gaps: Gap[];
  /** No check failed. */
  isPlayable: boolean;
}

interface Listed {
  title: string;
  run: Check;
  /** The checks that must have passed. */
  needs: string[];
  /** What to do if it throws. */
  advice: string;
}

const REDEPLOY = t('Check the addresses in the deployment, or deploy again.');
const OTHER_HOST = t('This is not a version of CoFHE that FHEordle knows. Use another network.');
const RPC = t('Check the RPC URL and your connection. Start a devnet with "npm run devnet".');
const SERVICE = t('Check its URL, or try again later.');

const CHECKS: Record<string, Listed> = {
  rpc: { title: t('RPC and chain id'), run: checkRpc, needs: [], advice: RPC },
  balance: { title: t('Balance'), run: checkBalance, needs: ['rpc'], advice: RPC },
  contracts: { title: t('Contracts and list roots'), run: checkContracts, needs: ['rpc'], advice: REDEPLOY },
  taskManager: { title: t('TaskManager and its signers'), run: checkTaskManager, needs: ['rpc'], advice: OTHER_HOST },
  keys: { title: t('Keys and CRS'), run: checkKeys, needs: [], advice: SERVICE },
  verifier: { title: t('Verifier'), run: checkVerifier, needs: ['taskManager', 'keys'], advice: SERVICE },
  decryption: {
    title: t('Decryption service'),
    run: checkDecryption,
    needs: ['contracts', 'taskManager'],
    advice: SERVICE,
  },
  relayer: { title: t('Relayer'), run: checkRelayer, needs: ['contracts'], advice: RPC },
  sdk: { title: t('Host and SDK'), run: checkSdkFit, needs: ['taskManager'], advice: OTHER_HOST },
  gaps: { title: t('Known gaps in the host'), run: checkGaps, needs: ['verifier', 'sdk'], advice: OTHER_HOST },
};

export interface Examination {
  deployment: Deployment;
  account: Address | null;
  prove: Prover;
  onFinding?(finding: Finding): void;
}

/** Checks, in order and by reading alone, all that a game needs of a network. */
export async function examine({ deployment, account, prove, onFinding }: Examination): Promise<Report> {
  const patient: Patient = { network: openNetwork(deployment), account, prove, gaps: [] };
  const findings: Finding[] = [];
  for (const [id, { title, run, needs, advice }] of Object.entries(CHECKS)) {
    const missing = findings.find((other) => needs.includes(other.id) && other.status !== 'ok');
    const explain = (error: unknown): Verdict =>
      failed(
        isRpcOutage(error)
          ? `${t('The RPC URL does not answer.')} ${RPC}`
          : `${describeError(error).replace(/ Try again\.$/, '')} ${advice}`,
      );
    const verdict = missing ? skipped(t('It needs "$1" to pass.', missing.title)) : await run(patient).catch(explain);
    const finding = { id, title, ...verdict };
    findings.push(finding);
    onFinding?.(finding);
  }
  return { findings, gaps: patient.gaps, isPlayable: findings.every(({ status }) => status !== 'failed') };
}
