const REPORT_EVERY_MS = 10_000;

/** Announces a long step, and counts the seconds until it is ended. */
export function showWait(announcement: string, log: (line: string) => void, subject?: () => string): () => void {
  const started = Date.now();
  const seconds = (): number => Math.round((Date.now() - started) / 1000);
  log(announcement);
  const timer = setInterval(
    () => log(`  still working${subject ? ` on ${subject()}` : ''}, ${seconds()} s`),
    REPORT_EVERY_MS,
  );
  return () => clearInterval(timer);
}
