import { Mutex } from 'async-mutex';
import { type Deployment, sourceId } from '../../chain/deployment';
import type { EncryptedInput, EncryptionJob } from '../encryption';
import { DoubtfulKeysError } from '../errors';
import type { ProverStatus } from '../steps';
import type { ProverRunner } from './protocol';
import { type ProverRun, startRun } from './run';

/** A worker waits this long for a job after the last `prepare`. A page that closes cannot say that it has. */
export const STANDBY_MS = 10_000;

/** Encrypts and proves a job's values without blocking the caller's thread. */
export type Prover = (job: EncryptionJob) => Promise<EncryptedInput[]>;

export interface PreparableProver extends Prover {
  /**
   * Starts a worker that loads a deployment's wasm and keys, for the next job to use. Call it again and again to keep
   * that worker. One that has failed is not started again until the calls have paused, or a job comes.
   */
  prepare(deployment: Deployment): Promise<void>;
}

/**
 * Runs jobs one at a time, each in a worker that ends with it. `onStatus` follows whichever worker there is, and gets
 * null when there is none.
 */
export function createProver(
  runner: ProverRunner,
  onStatus: (status: ProverStatus | null) => void = () => undefined,
): PreparableProver {
  const mutex = new Mutex();
  let current: { source: string; run: ProverRun } | undefined;
  let standbyTimer: ReturnType<typeof setTimeout> | undefined;

  async function stop(): Promise<void> {
    clearTimeout(standbyTimer);
    await current?.run.stop();
    current = undefined;
    onStatus(null);
  }

  async function runFor(deployment: Deployment): Promise<ProverRun> {
    clearTimeout(standbyTimer);
    const source = sourceId(deployment);
    if (current && current.source !== source) await stop();
    current ??= { source, run: startRun(runner, deployment, onStatus) };
    return current.run;
  }

  async function proveOnce(job: EncryptionJob): Promise<EncryptedInput[]> {
    if (current?.run.hasEnded()) await stop();
    return (await runFor(job.deployment)).prove(job).finally(stop);
  }

  const prove: Prover = (job) =>
    mutex.runExclusive(() =>
      proveOnce(job).catch((error: unknown) =>
        error instanceof DoubtfulKeysError ? proveOnce(job) : Promise.reject(error),
      ),
    );

  async function prepare(deployment: Deployment): Promise<void> {
    if (mutex.isLocked()) return;
    await mutex.runExclusive(async () => {
      await runFor(deployment);
      standbyTimer = setTimeout(() => mutex.runExclusive(stop), STANDBY_MS);
    });
  }

  return Object.assign(prove, { prepare });
}
