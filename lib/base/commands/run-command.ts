import { ExplainedError } from '../errors';
import { type FlagValues, readCommandLine } from './command-line';
import { loadEnvFile, SKIP_ENV_FILE } from './env-file';
import type { Command } from './help';

/** Resolves when the command is asked to stop. */
export function untilAborted(signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => (signal.aborted ? resolve() : signal.addEventListener('abort', () => resolve())));
}

/**
 * Runs a command-line program, with the variables in `.env`. `--help` and wrong flags are answered before that file is
 * read. Ctrl-C aborts `signal`, so that `main` can clean up, and an explained error is printed without a stack.
 */
export async function runCommand<Described extends Command>(
  command: Described,
  main: (flags: FlagValues<Described['flags']>, signal: AbortSignal) => Promise<void>,
): Promise<never> {
  const { flags } = readCommandLine(command);
  const interrupted = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(name, () => interrupted.abort());
  try {
    if (!command.ignoresEnvFile && !process.env[SKIP_ENV_FILE]) loadEnvFile();
    // A command chooses what its children get, so they must not read the file for themselves.
    process.env[SKIP_ENV_FILE] = '1';
    await main(flags, interrupted.signal);
  } catch (error) {
    if (!interrupted.signal.aborted) {
      console.error(error instanceof ExplainedError ? error.message : error);
      process.exitCode = 1;
    }
  }
  process.exit();
}
