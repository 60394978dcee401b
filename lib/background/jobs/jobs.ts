import { backoffMs, withJitter } from '../../base/backoff';
import { NodeVerdictError, OperatorError } from '../../base/errors';
import { causesOf, isMissingContract, isOutOfFunds, isRevert, isTransient } from '../../chain/node/failures';
import { type SpendingQuestion, spendingQuestionOf } from '../../chain/send/over-limit';
import { SponsorRefusal } from '../../chain/send/sponsor/sponsor-error';
import { ObsoleteError } from '../../play/reasons';
import { VaultLockedError } from '../../vault/errors';
import { explainError } from '../../wording/explain-error';

/** Why a job stopped. Unless the failure is transient, the player is offered a button to try again. */
export interface JobFailure {
  message: string;
  transient: boolean;
  needsFunds: boolean;
  /** What to ask the player, if a spending limit stopped the job. */
  question: SpendingQuestion | undefined;
  /** How many runs in a row have failed. */
  count: number;
  /** When the job may next be retried automatically. It is infinite if only the player can retry the job. */
  retryAt: number;
}

const MAX_RETRY_MS = 15_000;
/** A sponsor that has refused seldom changes its mind before midnight, and each try takes a dozen requests. */
const REFUSED_RETRY_MS = { first: 60_000, max: 120_000 };

const MAX_RECHECK_MS = 10 * 60_000;

function retryDelayMs(error: unknown, count: number): number {
  if (isOutOfFunds(error) && causesOf(error).some((cause) => cause instanceof SponsorRefusal))
    return withJitter(backoffMs(count, REFUSED_RETRY_MS.first, REFUSED_RETRY_MS.max));
  if (isTransient(error)) return withJitter(backoffMs(count, 1000, MAX_RETRY_MS));
  // These errors rest on the word of a node, which may have lied. Asking again costs no ETH, so they are retried
  // slowly.
  if (isRevert(error) || isMissingContract(error) || error instanceof NodeVerdictError)
    return backoffMs(count, MAX_RETRY_MS, MAX_RECHECK_MS);
  return error instanceof OperatorError ? backoffMs(count, MAX_RETRY_MS, MAX_RECHECK_MS) : Number.POSITIVE_INFINITY;
}

function failureOf(error: unknown, count: number): JobFailure {
  const retryAt = Date.now() + retryDelayMs(error, count);
  return {
    message: explainError(error),
    transient: isTransient(error),
    needsFunds: isOutOfFunds(error),
    question: spendingQuestionOf(error),
    count,
    retryAt,
  };
}

interface Run {
  ended?: Promise<void>;
  /** The work that was asked for during this run, and that starts when the run ends. */
  next?: () => Promise<void>;
}

/**
 * Runs the background's jobs. A job is a named piece of work that goes on without a page, such as advancing one game or
 * following a payment. Each name has at most one run at a time, and its last failure is kept for the view.
 */
export class Jobs {
  readonly #running = new Map<string, Run>();
  readonly #failures = new Map<string, JobFailure>();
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

  failureOf(name: string): JobFailure | undefined {
    return this.#failures.get(name);
  }

  /** Resolves when a job's current run has ended, whether it succeeded or failed. */
  async finished(name: string): Promise<void> {
    await this.#running.get(name)?.ended;
  }

  /** Runs `work` now or, if this job is running, once more after it. */
  start(name: string, work: () => Promise<void>): void {
    const failure = this.#failures.get(name);
    if (failure && !failure.transient && Date.now() < failure.retryAt) return;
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
    this.start(crypto.randomUUID(), async () => {
      await Promise.allSettled([request]);
    });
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
