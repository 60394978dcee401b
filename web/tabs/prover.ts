// The writer's tab starts the prover's worker for the background. Firefox 153 sometimes hangs for good when one worker
// starts another, and the background must not be the one that hangs.

import { t } from '../../lib/base/translate';
import type { EncryptionOrder } from '../../lib/fhe/encryption';
import { ENGINE_NOT_DOWNLOADED } from '../../lib/fhe/errors';
import { PROVER_SCRIPT, PROVER_STOPPED, type ProverReport, receiveOrder } from '../../lib/fhe/prover/protocol';
import { hasThreads, keepToOneThread } from '../../lib/fhe/prover/threads';
import { startProverWorker } from '../../lib/fhe/prover/worker-runner';
import type { EncryptionStep } from '../../lib/fhe/steps';
import { showSiteUpdated } from '../interruptions';
import { locateAsset } from '../locate-asset';
import type { ToProver } from './messages';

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
 * all later ones run on one.
 */
function runOrder(order: EncryptionOrder, onReport: (report: ProverReport) => void, released: AbortSignal): void {
  let endWorker: (() => void) | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let step: EncryptionStep | undefined;

  function stopWorker(): void {
    clearTimeout(timer);
    endWorker?.();
  }

  async function recover(failure: ProverReport): Promise<void> {
    stopWorker();
    const asset = await locateAsset(PROVER_SCRIPT);
    if (released.aborted) return;
    if (asset === 'gone') showSiteUpdated();
    if (asset !== 'present') return onReport(LOAD_FAILURES[asset]);
    if (!hasThreads()) return onReport(failure);
    keepToOneThread();
    start();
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

  function start(): void {
    endWorker = startProverWorker({ ...order, isSingleThreaded: !hasThreads() }, hear);
  }

  released.addEventListener('abort', stopWorker);
  start();
}

/** Serves the one order that comes through a port, until the background frees it or is itself `stopped`. */
export function serveProverPort(port: MessagePort, stopped: AbortSignal): void {
  const releasing = new AbortController();
  const released = AbortSignal.any([stopped, releasing.signal]);
  const hear = receiveOrder((order) => runOrder(order, (report) => port.postMessage(report), released));
  released.addEventListener('abort', () => port.close());
  port.onmessage = ({ data }: MessageEvent<ToProver>) => (data.kind === 'release' ? releasing.abort() : hear(data));
}
