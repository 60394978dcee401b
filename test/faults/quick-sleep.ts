// The series use this in place of `lib/base/sleep.ts`, since the client's pauses would otherwise be most of their time.
// A pause ends almost at once and moves the clocks on by the rest, so the client makes the same tries as in real time.

import { setTimeout as pause } from 'node:timers/promises';
import { vi } from 'vitest';

const real = await vi.importActual('../../lib/base/sleep');

/** This lets the requests that are under way get ahead of the next try. */
const MOMENT_MS = 10;

const ahead = { date: 0, performance: 0 };

// A spy would remember each of millions of calls.
const [dateNow, performanceNow] = [Date.now, performance.now.bind(performance)];
Date.now = () => dateNow() + Math.floor(ahead.date);
performance.now = () => performanceNow() + ahead.performance;

export const clock = {
  /** This must be false while the client waits for another process, which could not keep up with the clocks. */
  skipsPauses: true,
  passMinute() {
    ahead.date += 61_000;
  },
  /** Puts the date back, so that a long series does not drift away from the chain's time. */
  reset() {
    ahead.date = 0;
  },
};

/** A pause with a signal is kept whole. It belongs to a loop that runs until it is stopped, such as the relayer's. */
export async function sleep(milliseconds, signal) {
  if (signal || !clock.skipsPauses) return real.sleep(milliseconds, signal);
  const end = performance.now() + milliseconds;
  await pause(Math.min(milliseconds, MOMENT_MS));
  const skipped = Math.max(0, end - performance.now());
  ahead.date += skipped;
  ahead.performance += skipped;
}
