import { ExplainedError, UnreachableError } from '../../base/errors';
import { t } from '../../base/translate';
import type { EncryptedInput, EncryptionJob } from '../encryption';
import type { EncryptionStep } from '../steps';

/** The name of the port between the background and Chrome's offscreen document. */
export const PROVER_PORT = 'prover';

/** With more threads than this, a proof gets no faster, and each thread still costs memory. */
export const MAX_THREADS = 8;

/** The script of the worker that makes a proof. */
export const PROVER_SCRIPT = 'prover-worker.js';

/** The one message that a worker is sent. */
export interface WorkerJob extends EncryptionJob {
  /** Whether to use one thread, even if the browser offers more. */
  isSingleThreaded?: boolean;
}

/** What a worker says about its one job. */
export type ProverReport =
  | { kind: 'step'; step: EncryptionStep }
  | { kind: 'done'; inputs: EncryptedInput[] }
  | { kind: 'failed'; message: string; unreachable: boolean };

/** Starts a job in a worker or a child process. Returns a function that frees everything that the job used. */
export type ProverRunner = (
  job: EncryptionJob,
  onReport: (report: ProverReport) => void,
) => Promise<() => void | Promise<void>>;

/** The report for a worker or a runner that ended without reporting a result. */
export const PROVER_STOPPED: ProverReport = {
  kind: 'failed',
  message: t('The encryption engine stopped unexpectedly. Try again.'),
  unreachable: false,
};

/** The report for an error. Only an explained error's message is passed on, since any other could quote the values. */
export function failureReport(error: unknown): ProverReport {
  if (!(error instanceof ExplainedError)) return PROVER_STOPPED;
  return { kind: 'failed', message: error.message, unreachable: error instanceof UnreachableError };
}
