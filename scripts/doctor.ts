import { privateKeyToAddress } from 'viem/accounts';
import type { Command } from '../lib/base/commands/help';
import { runCommand } from '../lib/base/commands/run-command';
import { ExplainedError } from '../lib/base/errors';
import { typedAddressSchema } from '../lib/chain/hex';
import { type Finding, runChecks } from '../lib/doctor/run-checks';
import { processRunner } from '../lib/fhe/prover/process-runner';
import { createProver } from '../lib/fhe/prover/prover';
import { DEVNET_ID } from '../lib/networks/records';
import { FHEVM_VARIABLES } from '../relayer/help';
import { findDeployment } from './deploy/files';
import { keyFrom } from './deploy/target';
import { NETWORK_FLAG, NETWORK_VARIABLES } from './help/shared';

const MARKS: Record<Finding['status'], string> = { ok: 'ok', warning: 'WARNING', failed: 'FAILED', skipped: 'skipped' };

function print({ status, title, detail }: Finding): void {
  console.log(`${MARKS[status].padEnd(8)} ${title}: ${detail}`);
}

const COMMAND = {
  usage: 'npm run doctor --',
  summary: 'Checks that the game can be played on a deployment, and exits with 1 if it cannot.',
  flags: {
    network: NETWORK_FLAG,
    account: {
      value: 'ADDRESS',
      help: 'An account whose balance is checked too.',
      default: 'that of DEPLOYER_PRIVATE_KEY',
    },
    json: { help: 'Prints the report as JSON.' },
  },
  variables: {
    DEPLOYER_PRIVATE_KEY: {
      help: 'The key of the account to check, if --account is not given.',
      default: 'no account',
    },
    ...NETWORK_VARIABLES,
    ...FHEVM_VARIABLES,
  },
} satisfies Command;

await runCommand(COMMAND, async ({ network = DEVNET_ID, account: given, json }, signal) => {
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
    onFinding: json ? undefined : print,
  });
  if (json) console.log(JSON.stringify({ network: deployment.name, ...report }, null, 2));
  if (!report.isPlayable) process.exitCode = 1;
});
