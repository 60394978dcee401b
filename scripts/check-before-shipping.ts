import { basename } from 'node:path';
import { ExplainedError } from '../lib/base/errors';
import type { Deployment } from '../lib/chain/deployment';
import { runChecks } from '../lib/doctor/run-checks';
import { processRunner } from '../lib/fhe/prover/process-runner';
import { createProver } from '../lib/fhe/prover/prover';
import type { AddedNetwork } from '../lib/networks/records';

/** The name under `.output` for what is built for `--network`, which may be a file's path. */
export const outputNameOf = (network: string): string => basename(network, '.json').replace(/[^a-z0-9]+/gi, '-');

/**
 * Runs the doctor's checks on a deployment that a package or a site is about to be built for, and throws if one fails.
 * Returns the network in the form that is built in.
 */
export async function checkBeforeShipping(
  deployment: Deployment,
  signal: AbortSignal,
  site?: string,
): Promise<AddedNetwork> {
  console.log(`Checking ${deployment.name}`);
  const prove = createProver(processRunner(signal));
  const { findings } = await runChecks({ deployment, account: null, prove, site });
  for (const { status, title, detail } of findings) {
    if (status === 'failed') throw new ExplainedError(`${title}: ${detail}\nNothing was packaged.`);
    if (status === 'warning') console.log(`Warning: ${detail}`);
  }
  return { deployment };
}
