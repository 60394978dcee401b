import { Mutex } from 'async-mutex';

/** Runs work one at a time for each key, while different keys go side by side. */
export function createKeyedQueue(): <T>(key: string, work: () => Promise<T>) => Promise<T> {
  const queues = new Map<string, Mutex>();
  return (key, work) => {
    const queue = queues.get(key) ?? new Mutex();
    queues.set(key, queue);
    return queue.runExclusive(work);
  };
}
