/** How long to wait after this many failures in a row. It doubles each time. */
export function backoffMs(failures: number, firstMs = 1000, maxMs = 60_000): number {
  return Math.min(firstMs * 2 ** (failures - 1), maxMs);
}

/** Shortens a wait by a random amount, at most half, so that clients which failed together do not return together. */
export const withJitter = (milliseconds: number): number => (milliseconds * (1 + Math.random())) / 2;
