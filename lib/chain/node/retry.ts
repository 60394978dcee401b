import { backoffMs, withJitter } from '../../base/backoff';
import { sleep } from '../../base/sleep';
import { isOutOfFunds, isTransient } from './failures';

/** For work that no job would take up again: repeats it through failures that pass, for about `timeoutMs`. */
export async function retry<T>(work: () => Promise<T>, timeoutMs: number): Promise<T> {
  const began = Date.now();
  for (let failures = 1; ; failures++) {
    try {
      return await work();
    } catch (error) {
      if (!isTransient(error) || isOutOfFunds(error) || Date.now() - began >= timeoutMs) throw error;
    }
    await sleep(withJitter(backoffMs(failures, 250, 4000)));
  }
}
