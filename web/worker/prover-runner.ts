import { t } from '../../lib/base/translate';
import type { EncryptionOrder } from '../../lib/fhe/encryption';
import { ENGINE_NOT_DOWNLOADED } from '../../lib/fhe/errors';
import { PROVER_SCRIPT, PROVER_STOPPED, type ProverReport } from '../../lib/fhe/prover/protocol';
import { hasThreads, keepToOneThread } from '../../lib/fhe/prover/threads';
import { workerRunner } from '../../lib/fhe/prover/worker-runner';
import type { EncryptionStep } from '../../lib/fhe/steps';
import { locateAsset } from '../locate-asset';

/**
 * A thread that fails to start reports nothing, so an engine that has not loaded this long after the last of its wasm
 * came is given up on. A download that stalls fails sooner, by itself.
 */
const THREADS_TIMEOUT_MS = 30_000;

const LOAD_FAILURES = {
  unreachable: { kind: 'failed', message: ENGINE_NOT_DOWNLOADED, unreachable: true },
  gone: { kind: 'failed', message: t('This site has been updated. Reload the page to go on.'), unreachable: false },
} satisfies Record<string, ProverReport>;

/**
 * Runs an order in a worker, with threads if the browser offers them. If the engine fails with threads, this order and
 * all later ones run on one. `onOutdated` is called if the site no longer has the prover's files.
 */
export async function runWebProver(
  order: EncryptionOrder,
  onReport: (report: ProverReport) => void,
  onOutdated: () => void,
): Promise<() => void> {
  let endWorker: (() => void) | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let step: EncryptionStep | undefined;
  let isReleased = false;

  function stopWorker(): void {
    clearTimeout(timer);
    endWorker?.();
  }

  async function recover(failure: ProverReport): Promise<void> {
    stopWorker();
    const asset = await locateAsset(PROVER_SCRIPT);
    if (isReleased) return;
    if (asset === 'gone') onOutdated();
    if (asset !== 'present') return onReport(LOAD_FAILURES[asset]);
    if (!hasThreads()) return onReport(failure);
    keepToOneThread();
    await start();
  }

  function hear(report: ProverReport): void {
    if (report.kind === 'step') step = report.step;
    clearTimeout(timer);
    if (report.kind === 'download' && step === 'initTfhe' && hasThreads())
      timer = setTimeout(() => recover(PROVER_STOPPED), THREADS_TIMEOUT_MS);
    // A service that is down, or a verifier's refusal, is no fault of the engine.
    if (report.kind === 'failed' && !report.unreachable && step !== 'verify') void recover(report);
    else onReport(report);
  }

  async function start(): Promise<void> {
    endWorker = await workerRunner({ ...order, isSingleThreaded: !hasThreads() }, hear);
  }

  await start();
  return () => {
    isReleased = true;
    stopWorker();
  };
}
