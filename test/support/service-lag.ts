import { onTestFinished, vi } from 'vitest';

/** A lag that is longer than any step of a test, so that each new grant is denied. */
export const LAG_SECONDS = 120;

/** Whether a service's answer to a request for this path or URL is a denial of a decryption. */
export const isDenial = (path, status) => /decrypt|sealoutput/.test(path) && [400, 401, 403].includes(status);

/**
 * Makes the devnet's decryption service lag for the rest of a test, and returns the list of the routes that it has
 * denied. After each denial the chain's clock moves on by the lag, so the service catches up without a real wait.
 */
export function lagService(fhe, { catchesUp = true } = {}) {
  const denied = [];
  const { fetch } = globalThis;
  vi.stubEnv('DEVNET_SERVICE_LAG', String(LAG_SECONDS));
  const watcher = vi.spyOn(globalThis, 'fetch').mockImplementation(async (...request) => {
    const response = await fetch(...request);
    if (isDenial(response.url, response.status)) {
      denied.push(new URL(response.url).pathname.split('/')[2]);
      if (catchesUp) await fhe.travel(LAG_SECONDS);
    }
    return response;
  });
  onTestFinished(() => {
    watcher.mockRestore();
    vi.stubEnv('DEVNET_SERVICE_LAG', undefined);
  });
  return denied;
}
