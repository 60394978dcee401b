import { Mutex } from 'async-mutex';
import { ExplainedError, UnreachableError } from '../../base/errors';
import { t } from '../../base/translate';
import type { EncryptedInput, EncryptionJob } from '../encryption';
import type { EncryptionStep } from '../steps';
import type { ProverRunner } from './protocol';

/** Far above the slowest step that we have measured: 2,048 booleans proved on one thread. */
const STEP_TIMEOUT_MS = 5 * 60_000;

/** A step that waits on a service, whose request may have no time limit of its own. */
const SERVICE_TIMEOUT_MS = 2 * 60_000;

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
            timer =
              step === 'fetchKeys' || step === 'verify'
                ? setTimeout(
                    () => reject(new UnreachableError(t('The FHE network is not answering.'))),
                    SERVICE_TIMEOUT_MS,
                  )
                : setTimeout(
                    () => reject(new ExplainedError(t('Encrypting made no progress for 5 minutes. Try again.'))),
                    STEP_TIMEOUT_MS,
                  );
          }
          restartTimer();
          started = runner(job, (report) => {
            if (report.kind === 'done') return resolve(report.inputs);
            // A worker cannot reach the browser's messages, so its English is looked up here.
            if (report.kind === 'failed')
              return reject(new (report.unreachable ? UnreachableError : ExplainedError)(t(report.message)));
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
