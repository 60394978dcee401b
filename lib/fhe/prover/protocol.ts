import { ExplainedError, UnreachableError } from '../../base/errors';
import { t } from '../../base/translate';
import type { Deployment } from '../../chain/deployment';
import type { EncryptedInput, EncryptionJob, EncryptionOrder } from '../encryption';
import { DoubtfulKeysError } from '../errors';
import type { EncryptionStep } from '../steps';

/** The name of the port between the background and Chrome's offscreen document. */
export const PROVER_PORT = 'prover';

/** With more threads than this, a proof gets no faster, and each thread still costs memory. */
export const MAX_THREADS = 8;

/** The script of the worker that makes a proof. */
export const PROVER_SCRIPT = 'prover-worker.js';

export interface WorkerOrder extends EncryptionOrder {
  /** Whether to use one thread, even if the browser offers more. */
  isSingleThreaded?: boolean;
}

/** A worker is sent two messages: first the deployment whose wasm and keys it loads, and then its one job. */
export type ProverMessage =
  { kind: 'load'; deployment: Deployment; isSingleThreaded?: boolean } | { kind: 'job'; job: EncryptionJob };

/** What a worker says about its order. `bytes` counts all that it has downloaded, and `ready` asks for the job. */
export type ProverReport =
  | { kind: 'step'; step: EncryptionStep }
  | { kind: 'download'; bytes: number }
  | { kind: 'ready' }
  | { kind: 'done'; inputs: EncryptedInput[] }
  | { kind: 'failed'; message: string; unreachable: boolean; doubtsKeys?: boolean };

/** Starts an order in a worker or a child process. Returns a function that frees everything that the order used. */
export type ProverRunner = (
  order: EncryptionOrder,
  onReport: (report: ProverReport) => void,
) => Promise<() => void | Promise<void>>;

/** Sends an order as its two messages. */
export function sendOrder({ awaitJob, ...load }: WorkerOrder, send: (message: ProverMessage) => void): void {
  send({ kind: 'load', ...load });
  void awaitJob().then((job) => send({ kind: 'job', job }));
}

/** Returns a function that takes the messages of {@link sendOrder}, and calls `onOrder` at the first. */
export function receiveOrder(onOrder: (order: EncryptionOrder) => void): (message: ProverMessage) => void {
  let giveJob: (job: EncryptionJob) => void;
  const job = new Promise<EncryptionJob>((resolve) => {
    giveJob = resolve;
  });
  return (message) => {
    if (message.kind === 'load') onOrder({ deployment: message.deployment, awaitJob: () => job });
    else giveJob(message.job);
  };
}

/** The report for a worker or a runner that ended without reporting a result. */
export const PROVER_STOPPED: ProverReport = {
  kind: 'failed',
  message: t('The encryption engine stopped unexpectedly. Try again.'),
  unreachable: false,
};

/** The report for an error. Only an explained error's message is passed on, since any other could quote the values. */
export function failureReport(error: unknown): ProverReport {
  if (!(error instanceof ExplainedError)) return PROVER_STOPPED;
  return {
    kind: 'failed',
    message: error.message,
    unreachable: error instanceof UnreachableError,
    doubtsKeys: error instanceof DoubtfulKeysError,
  };
}

/** The error that a failure's report stands for. */
export function errorOf({ message, unreachable, doubtsKeys }: Extract<ProverReport, { kind: 'failed' }>): Error {
  if (doubtsKeys) return new DoubtfulKeysError();
  return unreachable ? new UnreachableError(message) : new ExplainedError(message);
}
