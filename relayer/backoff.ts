const FIRST_DELAY_MS = 1000;
const LONGEST_DELAY_MS = 60_000;

/** How long to wait after this many failures in a row. It doubles each time, up to a minute. */
export function backoffMs(failures: number): number {
  return Math.min(FIRST_DELAY_MS * 2 ** (failures - 1), LONGEST_DELAY_MS);
}
