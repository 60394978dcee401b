import { loadEnvFile, SKIP_ENV_FILE } from '../lib/base/commands/env-file';
import { asTyped } from '../lib/base/commands/project';
import { ExplainedError } from '../lib/base/errors';

/**
 * Does a command's work, and then ends the process. Ctrl-C aborts `signal`, so that the work can clean up, and an
 * explained error is printed without a stack.
 */
export async function runCommand(
  work: (signal: AbortSignal) => Promise<void>,
  { readsEnvFile }: { readsEnvFile: boolean },
): Promise<never> {
  const interrupted = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(name, () => interrupted.abort());
  try {
    if (readsEnvFile && !process.env[SKIP_ENV_FILE]) loadEnvFile();
    // A command chooses what its children get, so they must not read the file for themselves.
    process.env[SKIP_ENV_FILE] = '1';
    await work(interrupted.signal);
  } catch (error) {
    if (!interrupted.signal.aborted) {
      console.error(error instanceof ExplainedError ? asTyped(error.message) : error);
      process.exitCode = 1;
    }
  }
  process.exit();
}
