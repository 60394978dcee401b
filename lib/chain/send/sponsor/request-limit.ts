import { poll } from '../../../base/retry';
import { t } from '../../../base/translate';

/** Pimlico allows a client with no API key this many requests in a minute. */
const MAX_REQUESTS_PER_MINUTE = 20;

/** Whether a URL is Pimlico's public one. Its limit is for each IP address, so friends on one network would share it. */
export const isKeyless = (url: string): boolean => /^\s*https?:\/\/public\.pimlico\.io[/:]/i.test(url);

export const KEYLESS_ADVICE = t(
  'Pimlico gives everyone on one Wi-Fi 20 requests a minute in all at this URL. Use a URL with an API key.',
);

/** A minute, and a second for requests that take different times to arrive. */
const WINDOW_MS = 61_000;

/** Whether a time is within about a minute of now. The clock may have been set back since. */
export const isRecent = (time: number): boolean => Math.abs(Date.now() - time) < WINDOW_MS;

/**
 * Keeps the requests to one URL within the limit in any minute. `rate-limiter-flexible` counts in fixed windows, which
 * lets twice as many through across the end of one.
 */
export class RequestLimit {
  #sentAt: number[] = [];

  /** How many requests could be sent now. */
  get room(): number {
    this.#sentAt = this.#sentAt.filter(isRecent);
    return MAX_REQUESTS_PER_MINUTE - this.#sentAt.length;
  }

  /** Waits until a request can be sent, and counts it. */
  async take(): Promise<void> {
    await poll(async () => (this.room > 0 ? this.#sentAt.push(Date.now()) : undefined), { intervalMs: 250 });
  }
}
