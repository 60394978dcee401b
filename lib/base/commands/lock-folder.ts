import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { lock } from 'proper-lockfile';

/** A lock that a killed program left behind is taken over after this long. */
const STALE_LOCK_MS = 5000;

/** Makes a private folder if need be, and locks it. Returns the function that unlocks it, or throws `inUse()`. */
export async function lockFolder(folder: string, inUse: () => Error): Promise<() => Promise<void>> {
  await mkdir(folder, { recursive: true, mode: 0o700 });
  const retries = { retries: 12, factor: 1, minTimeout: STALE_LOCK_MS / 10 };
  return lock(folder, { lockfilePath: join(folder, 'lock'), stale: STALE_LOCK_MS, retries }).catch(
    (cause: NodeJS.ErrnoException) => Promise.reject(cause.code === 'ELOCKED' ? inUse() : cause),
  );
}
