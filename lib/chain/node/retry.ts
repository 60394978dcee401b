import { backoffMs, withJitter } from '../../base/backoff';
import { retry } from '../../base/retry';
import { isOutOfFunds, isTransient } from './failures';

/** Repeats `work` through transient failures, for about `timeoutMs`. Use it for work that no job would run again. */
export function retryTransient<T>(work: () => Promise<T>, timeoutMs: number, signal?: AbortSignal): Promise<T> {
  const deadline = Date.now() + timeoutMs;
  return retry(
    () => work(),
    (error, failures) => {
      if (!isTransient(error) || isOutOfFunds(error) || Date.now() >= deadline) throw error;
      return withJitter(backoffMs(failures, 250, 4000));
    },
    signal,
  );
}
