import { Mutex } from 'async-mutex';

/** Creates a queue that runs one piece of work at a time for each key. Work under different keys runs concurrently. */
export function createKeyedQueue(): <T>(key: string, work: () => Promise<T>) => Promise<T> {
  const queues = new Map<string, Mutex>();
  return (key, work) => {
    const queue = queues.get(key) ?? new Mutex();
    queues.set(key, queue);
    return queue.runExclusive(work);
  };
}
