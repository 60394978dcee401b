import { Mutex } from 'async-mutex';
import { ExplainedError, UnreachableError } from '../../base/errors';
import { t } from '../../base/translate';
import type { EncryptedInput, EncryptionJob } from '../encryption';
import type { EncryptionStep } from '../steps';
import type { ProverRunner } from './protocol';

/** This is far longer than the slowest step that we have measured, which is proving 2,048 booleans on one thread. */
const STEP_TIMEOUT_MS = 5 * 60_000;

/** The timeout for a step that waits on a service, whose request may have no timeout of its own. */
const SERVICE_TIMEOUT_MS = 2 * 60_000;

/** Encrypts and proves a job's values without blocking the caller's thread. */
export type Prover = (job: EncryptionJob) => Promise<EncryptedInput[]>;

/**
 * Runs jobs one at a time. Nothing of the prover stays in memory between them. `onStep` follows whichever
 * job is running, and gets null when that ends.
 */
export function createProver(
  runner: ProverRunner,
  onStep: (step: EncryptionStep | null) => void = () => undefined,
): Prover {
  const mutex = new Mutex();
  return (job) =>
    mutex.runExclusive(async () => {
      let timer: ReturnType<typeof setTimeout> | undefined;
      let started: ReturnType<ProverRunner> | undefined;
      try {
        return await new Promise<EncryptedInput[]>((resolve, reject) => {
          function restartTimer(step?: EncryptionStep): void {
            clearTimeout(timer);
            if (step === 'fetchKeys' || step === 'verify') {
              const message = t('The FHE network is not answering.');
              timer = setTimeout(() => reject(new UnreachableError(message)), SERVICE_TIMEOUT_MS);
            } else {
              const message = t('Encrypting made no progress for 5 minutes. Try again.');
              timer = setTimeout(() => reject(new ExplainedError(message)), STEP_TIMEOUT_MS);
            }
          }
          restartTimer();
          started = runner(job, (report) => {
            if (report.kind === 'done') return resolve(report.inputs);
            if (report.kind === 'failed') {
              // A worker cannot reach the browser's translations, so its English message is translated here.
              const message = t(report.message);
              return reject(report.unreachable ? new UnreachableError(message) : new ExplainedError(message));
            }
            restartTimer(report.step);
            onStep(report.step);
          });
          started.catch(reject);
        });
      } finally {
        clearTimeout(timer);
        onStep(null);
        await started?.then(
          (release) => release(),
          () => undefined,
        );
      }
    });
}
