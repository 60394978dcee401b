import { privateKeyToAddress } from 'viem/accounts';
import { asTyped } from '../lib/base/commands/project';
import { ExplainedError } from '../lib/base/errors';
import { typedAddressSchema } from '../lib/chain/hex';
import { type Finding, runChecks } from '../lib/doctor/run-checks';
import { processRunner } from '../lib/fhe/prover/process-runner';
import { createProver } from '../lib/fhe/prover/prover';
import { DEVNET_ID } from '../lib/networks/records';
import { findDeployment } from './deploy/files';
import { keyFrom } from './deploy/target';

const MARKS: Record<Finding['status'], string> = { ok: 'ok', warning: 'WARNING', failed: 'FAILED', skipped: 'skipped' };

function print({ status, title, detail }: Finding): void {
  console.log(`${MARKS[status].padEnd(8)} ${title}: ${asTyped(detail)}`);
}

interface Flags {
  network?: string;
  account?: string;
  invitation?: string;
  json?: boolean;
}

/** Checks a deployment, and prints what it finds. */
export async function run(
  { network = DEVNET_ID, account: given, invitation, json }: Flags,
  signal: AbortSignal,
): Promise<void> {
  const hasKey = process.env.DEPLOYER_PRIVATE_KEY?.trim();
  const address =
    given ?? (hasKey ? privateKeyToAddress(keyFrom(process.env, 'DEPLOYER_PRIVATE_KEY', 'an account')) : null);
  const { data: account = null, error: invalid } = typedAddressSchema.nullable().safeParse(address);
  if (invalid) throw new ExplainedError(`--account is wrong. ${invalid.issues[0]?.message}`);

  const deployment = await findDeployment(network).catch((error: unknown) => {
    if (json && error instanceof ExplainedError)
      console.log(JSON.stringify({ isPlayable: false, error: error.message }));
    throw error;
  });
  if (!json) console.log(`Checking ${deployment.name}\n`);
  const prove = createProver(processRunner(signal));
  const report = await runChecks({
    deployment,
    account,
    prove,
    site: deployment.site,
    newcomer: { invitation },
    onFinding: json ? undefined : print,
  });
  if (json) console.log(JSON.stringify({ network: deployment.name, ...report }, null, 2));
  if (!report.isPlayable) process.exitCode = 1;
}
