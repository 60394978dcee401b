import { setTimeout as sleep } from 'node:timers/promises';
import { vi } from 'vitest';

/** Moves the clock on, ticks as an open page does, and returns how many requests the proxy got for that tick. */
export async function requestsOfTick(app, proxy, afterMs) {
  vi.setSystemTime(Date.now() + afterMs);
  const before = proxy.count;
  await app.ask('tick');
  while (app.background.jobs.isBusy) await sleep(10);
  return proxy.count - before;
}
