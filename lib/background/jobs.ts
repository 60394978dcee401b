import { backoffMs, withJitter } from '../base/backoff';
import { describeError } from '../chain/describe-error';
import { isOutOfFunds, isTransient } from '../chain/failures';
import { ObsoleteError } from '../play/session';
import { VaultLockedError } from '../vault/errors';

/** Why a job stopped. A transient failure is retried by itself, and any other when the player asks. */
export interface Failure {
  message: string;
  transient: boolean;
  needsFunds: boolean;
  /** How many runs in a row have failed. */
  count: number;
  retryAt: number;
}

const LONGEST_RETRY_MS = 15_000;

function failureOf(error: unknown, count: number): Failure {
  const retryAt = Date.now() + withJitter(backoffMs(count, 1000, LONGEST_RETRY_MS));
  return {
    message: describeError(error),
    transient: isTransient(error),
    needsFunds: isOutOfFunds(error),
    count,
    retryAt,
  };
}

interface Run {
  ended?: Promise<void>;
  /** What was asked for meanwhile. */
  next?: () => Promise<void>;
}

/** Background work, with at most one run under each name at a time. */
export class Jobs {
  readonly #running = new Map<string, Run>();
  readonly #failures = new Map<string, Failure>();
  readonly #onChange: () => void;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  get isBusy(): boolean {
    return this.#running.size > 0;
  }

  isRunning(name: string): boolean {
    return this.#running.has(name);
  }

  failureOf(name: string): Failure | undefined {
    return this.#failures.get(name);
  }

  /** Resolves when the run that a job is in has ended, however it ends. */
  async finished(name: string): Promise<void> {
    await this.#running.get(name)?.ended;
  }

  /** Runs `work` now or, if this job is running, once more after it. */
  start(name: string, work: () => Promise<void>): void {
    if (this.#failures.get(name)?.transient === false) return;
    const running = this.#running.get(name);
    if (running) running.next = work;
    else {
      const run: Run = {};
      this.#running.set(name, run);
      run.ended = this.#run(name, run, work);
    }
  }

  /** Counts a long request as work, so that the browser does not stop the background under it. */
  keepAwake<T>(request: Promise<T>): Promise<T> {
    this.start(crypto.randomUUID(), async () => void (await Promise.allSettled([request])));
    return request;
  }

  /** Lets failed jobs start again. */
  forgetFailures(): void {
    this.#failures.clear();
    this.#onChange();
  }

  async #run(name: string, running: Run, work: () => Promise<void>): Promise<void> {
    this.#onChange();
    try {
      await work();
      this.#failures.delete(name);
    } catch (error) {
      if (error instanceof VaultLockedError || error instanceof ObsoleteError) this.#failures.delete(name);
      else this.#failures.set(name, failureOf(error, (this.#failures.get(name)?.count ?? 0) + 1));
    }
    this.#running.delete(name);
    if (running.next) this.start(name, running.next);
    this.#onChange();
  }
}
