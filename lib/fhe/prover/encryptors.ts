import type { Encrypt, EncryptionJob, EncryptionTools } from '../encryption';
import type { HostName } from '../host-name';
import { hostNameOf } from '../host-name';
import type { ProverReport } from './protocol';
import { failureReport } from './protocol';

/**
 * Each host's encryption code. It is kept apart from `HOSTS`, so that the prover's bundle has no other part of a host,
 * and the background's bundle has no encryption code.
 */
const ENCRYPTORS: Record<HostName, () => Promise<{ encrypt: Encrypt }>> = {
  'cofhe-v1': () => import('../cofhe-v1/encrypt'),
  'cofhe-v2': () => import('../cofhe-v2/encrypt'),
  fhevm: () => import('../fhevm/encrypt'),
};

/** Encrypts for the job's own host. */
export const encrypt: Encrypt = async (job, tools) =>
  (await ENCRYPTORS[hostNameOf(job.deployment)]()).encrypt(job, tools);

/** Runs a job, and reports each step and then the outcome. */
export async function runJob(
  job: EncryptionJob,
  tools: Omit<EncryptionTools, 'onStep'>,
  report: (message: ProverReport) => void,
): Promise<void> {
  try {
    const inputs = await encrypt(job, { ...tools, onStep: (step) => report({ kind: 'step', step }) });
    report({ kind: 'done', inputs });
  } catch (error) {
    report(failureReport(error));
  }
}
