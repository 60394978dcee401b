import { loadEnvFile, SKIP_ENV_FILE } from '../lib/base/commands/env-file';
import { asTyped } from '../lib/base/commands/project';
import { ExplainedError } from '../lib/base/errors';

/** Makes Ctrl-C and its like abort a controller, and do nothing else. */
function abortOnSignals(interrupted: AbortController): void {
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    // atomically listens from when it is loaded, and raises the signal again, which on Windows ends a process at once.
    process.removeAllListeners(name);
    process.on(name, () => interrupted.abort());
  }
}

/**
 * Loads a command's work, does it, and ends the process. Ctrl-C aborts `signal`, so that the work can clean up, and an
 * explained error is printed without a stack.
 */
export async function runCommand(
  load: () => Promise<(signal: AbortSignal) => Promise<void>>,
  { readsEnvFile }: { readsEnvFile: boolean },
): Promise<never> {
  const interrupted = new AbortController();
  try {
    if (readsEnvFile && !process.env[SKIP_ENV_FILE]) loadEnvFile();
    // A command chooses what its children get, so they must not read the file for themselves.
    process.env[SKIP_ENV_FILE] = '1';
    const work = await load();
    abortOnSignals(interrupted);
    await work(interrupted.signal);
  } catch (error) {
    if (!interrupted.signal.aborted) {
      console.error(error instanceof ExplainedError ? asTyped(error.message) : error);
      process.exitCode = 1;
    }
  }
  process.exit();
}
