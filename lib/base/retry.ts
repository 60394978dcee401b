import pRetry from 'p-retry';
import { sleep } from './sleep';

/**
 * Decides what follows a failed attempt. It returns the milliseconds to wait before the next attempt, or throws to give
 * up. `failures` counts from 1.
 */
export type RetryPolicy = (error: unknown, failures: number) => number | Promise<number>;

/**
 * Runs `work` until it succeeds or `policy` throws. `attempt` counts from 1. If `signal` aborts, the wait ends and no
 * further attempt is made.
 */
export function retry<T>(work: (attempt: number) => Promise<T>, policy: RetryPolicy, signal?: AbortSignal): Promise<T> {
  async function attemptOnce(attempt: number): Promise<T> {
    try {
      return await work(attempt);
    } catch (cause) {
      // p-retry gives up on a TypeError and replaces a value that is not an Error. The wrapper lets the policy decide.
      throw new Error('An attempt failed.', { cause });
    }
  }
  return pRetry(attemptOnce, {
    retries: Number.POSITIVE_INFINITY,
    // p-retry's own delays are turned off, because they cannot follow a chain's pace or a Retry-After header.
    minTimeout: 0,
    factor: 1,
    async shouldRetry({ error, attemptNumber }) {
      const delayMs = await policy(error.cause, attemptNumber);
      if (delayMs > 0) await sleep(delayMs, signal);
      signal?.throwIfAborted();
      return true;
    },
  });
}

interface PollOptions {
  /** The wait between two questions. A function is called anew for each wait. */
  intervalMs: number | (() => number);
}

type Question<T> = (attempt: number) => Promise<T | undefined>;

const NO_ANSWER = Symbol('no answer');

/**
 * Calls `ask` until it returns something other than undefined. An error from `ask` ends the polling. With `timeoutMs`,
 * no question is begun after that time, and the result is then undefined.
 */
export function poll<T>(ask: Question<T>, options: PollOptions & { timeoutMs: number }): Promise<T | undefined>;
export function poll<T>(ask: Question<T>, options: PollOptions & { timeoutMs?: undefined }): Promise<T>;
export function poll<T>(
  ask: Question<T>,
  { intervalMs, timeoutMs = Number.POSITIVE_INFINITY }: PollOptions & { timeoutMs?: number },
): Promise<T | undefined> {
  const deadline = Date.now() + timeoutMs;
  async function askOnce(attempt: number): Promise<T | undefined> {
    if (Date.now() >= deadline) return undefined;
    const answer = await ask(attempt);
    if (answer === undefined) throw NO_ANSWER;
    return answer;
  }
  return retry(askOnce, (error) => {
    if (error !== NO_ANSWER) throw error;
    return typeof intervalMs === 'number' ? intervalMs : intervalMs();
  });
}
