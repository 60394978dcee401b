import { t } from '../../lib/base/translate';
import type { EncryptionJob } from '../../lib/fhe/encryption';
import { PROVER_SCRIPT, PROVER_STOPPED, type ProverReport } from '../../lib/fhe/prover/protocol';
import { hasThreads, keepToOneThread } from '../../lib/fhe/prover/threads';
import { workerRunner } from '../../lib/fhe/prover/worker-runner';
import type { EncryptionStep } from '../../lib/fhe/steps';
import { locateAsset } from '../locate-asset';

/** A thread that fails to start reports nothing, so an engine that has not loaded in this time is given up on. */
const THREADS_TIMEOUT_MS = 30_000;

const LOAD_FAILURES = {
  unreachable: {
    kind: 'failed',
    message: t('The encryption engine could not be downloaded. Check your connection.'),
    unreachable: true,
  },
  gone: { kind: 'failed', message: t('This site has been updated. Reload the page to go on.'), unreachable: false },
} satisfies Record<string, ProverReport>;

/**
 * Runs a job in a worker, with threads if the browser offers them. If the engine fails with threads, this job and
 * all later ones run on one. `onOutdated` is called if the site no longer has the prover's files.
 */
export async function runWebProver(
  job: EncryptionJob,
  onReport: (report: ProverReport) => void,
  onOutdated: () => void,
): Promise<() => void> {
  let endWorker: (() => void) | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let step: EncryptionStep | undefined;

  function release(): void {
    clearTimeout(timer);
    endWorker?.();
  }

  async function recover(failure: ProverReport): Promise<void> {
    release();
    const asset = await locateAsset(PROVER_SCRIPT);
    if (asset === 'gone') onOutdated();
    if (asset !== 'present') return onReport(LOAD_FAILURES[asset]);
    if (!hasThreads()) return onReport(failure);
    keepToOneThread();
    await start();
  }

  function hear(report: ProverReport): void {
    if (report.kind === 'step') step = report.step;
    if (step !== 'initTfhe') clearTimeout(timer);
    // A service that is down, or a verifier's refusal, is no fault of the engine.
    if (report.kind === 'failed' && !report.unreachable && step !== 'verify') void recover(report);
    else onReport(report);
  }

  async function start(): Promise<void> {
    if (hasThreads()) timer = setTimeout(() => recover(PROVER_STOPPED), THREADS_TIMEOUT_MS);
    endWorker = await workerRunner({ ...job, isSingleThreaded: !hasThreads() }, hear);
  }

  await start();
  return release;
}
