// After a suspension, iOS can lose its connection to IndexedDB. It may come back by itself, or only with a reload.

import { retry } from '../lib/base/retry';

const PAUSES_MS = [100, 500, 1500];

/** Runs some work on IndexedDB, and runs it again a few times for as long as its error `isLost`. */
export function withReconnection<T>(work: () => Promise<T>, isLost: (error: unknown) => boolean): Promise<T> {
  return retry(work, (error, failures) => {
    const pauseMs = PAUSES_MS[failures - 1];
    if (pauseMs === undefined || !isLost(error)) throw error;
    return pauseMs;
  });
}
