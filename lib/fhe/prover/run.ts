import { ExplainedError, UnreachableError } from '../../base/errors';
import { t } from '../../base/translate';
import type { Deployment } from '../../chain/deployment';
import { describeError } from '../../chain/describe-error';
import type { EncryptedInput, EncryptionJob } from '../encryption';
import type { EncryptionStep, ProverStatus } from '../steps';
import { errorOf, type ProverReport, type ProverRunner } from './protocol';

/** This is far longer than the slowest step that we have measured, which is proving 2,048 booleans on one thread. */
const STEP_TIMEOUT_MS = 5 * 60_000;

/** The timeout for the verifier, whose request may have no timeout of its own. */
const VERIFIER_TIMEOUT_MS = 2 * 60_000;

/** The life of one worker, which loads a deployment's wasm and keys, and then takes one job. */
export interface ProverRun {
  hasEnded(): boolean;
  /** Gives the worker its job. The worker has been freed by the time that this settles. */
  prove(job: EncryptionJob): Promise<EncryptedInput[]>;
  /** Ends and frees a worker that has been given no job. */
  stop(): Promise<void>;
}

/** Starts a worker, and ends it if it goes silent. A failure before it has a job is passed to `onStatus`. */
export function startRun(
  runner: ProverRunner,
  deployment: Deployment,
  onStatus: (status: ProverStatus) => void,
): ProverRun {
  let step: EncryptionStep = 'initTfhe';
  let downloadedBytes = 0;
  let hasJob = false;
  let hasEnded = false;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let giveJob: (job: EncryptionJob) => void;
  let settle: (outcome: EncryptedInput[] | Error) => void;
  const job = new Promise<EncryptionJob>((resolve) => {
    giveJob = resolve;
  });
  const outcome = new Promise<EncryptedInput[] | Error>((resolve) => {
    settle = resolve;
  });

  function end(result: EncryptedInput[] | Error): void {
    if (hasEnded) return;
    hasEnded = true;
    clearTimeout(timer);
    if (result instanceof Error && !hasJob) onStatus({ name: 'failed', message: describeError(result) });
    settle(result);
  }

  function showProgress(): void {
    clearTimeout(timer);
    timer =
      step === 'verify'
        ? setTimeout(() => end(new UnreachableError(t('The FHE network is not answering.'))), VERIFIER_TIMEOUT_MS)
        : setTimeout(
            () => end(new ExplainedError(t('Encrypting made no progress for 5 minutes. Try again.'))),
            STEP_TIMEOUT_MS,
          );
    onStatus({ name: 'working', step, downloadedBytes });
  }

  function hear(report: ProverReport): void {
    if (hasEnded) return;
    if (report.kind === 'done') end(report.inputs);
    else if (report.kind === 'failed') end(errorOf(report));
    else if (report.kind === 'ready' && !hasJob) {
      step = 'pack';
      // A person may take any time to fill a form in.
      clearTimeout(timer);
      onStatus({ name: 'ready' });
    } else {
      if (report.kind === 'step') step = report.step;
      if (report.kind === 'download') downloadedBytes = report.bytes;
      showProgress();
    }
  }

  showProgress();
  const started = runner({ deployment, awaitJob: () => job }, hear).catch(end);
  const freed = outcome.then(async () => (await started)?.());
  return {
    hasEnded: () => hasEnded,
    async prove(given) {
      hasJob = true;
      if (!hasEnded) showProgress();
      giveJob(given);
      const [result] = await Promise.all([outcome, freed]);
      if (result instanceof Error) throw result;
      return result;
    },
    stop() {
      end([]);
      return freed;
    },
  };
}
