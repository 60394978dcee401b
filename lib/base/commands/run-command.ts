import { type ParseArgsConfig, parseArgs } from 'node:util';
import { ExplainedError } from '../errors';
import { loadEnvFile, SKIP_ENV_FILE } from './env-file';
import { refuseFlagsKeptByNpm } from './npm-flags';

/** A name that ends in `=` takes a value. Any other is a switch. */
type Flags<Name extends string> = {
  [Flag in Name as Flag extends `${infer Bare}=` ? Bare : Flag]: Flag extends `${string}=`
    ? string | undefined
    : boolean;
};

function readFlags<Name extends string>(names: readonly Name[]): Flags<Name> {
  const options: NonNullable<ParseArgsConfig['options']> = Object.fromEntries(
    names.map((name) =>
      name.endsWith('=') ? [name.slice(0, -1), { type: 'string' }] : [name, { type: 'boolean', default: false }],
    ),
  );
  refuseFlagsKeptByNpm(options);
  try {
    return parseArgs({ options }).values as Flags<Name>;
  } catch (cause) {
    const known = names.length
      ? `The flags are ${names.map((name) => `--${name.replace('=', ' VALUE')}`).join(', ')}.`
      : 'This command has no flags.';
    throw new ExplainedError(`${(cause as Error).message.split(/\.\s/)[0]}. ${known}`, { cause });
  }
}

/** Resolves when the command is asked to stop. */
export function untilAborted(signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => (signal.aborted ? resolve() : signal.addEventListener('abort', () => resolve())));
}

/**
 * Runs a command-line program, with the variables in `.env`. Ctrl-C aborts `signal`, so that `main` can clean up, and an
 * explained error is printed without a stack.
 */
export async function runCommand<Name extends string>(
  flags: readonly Name[],
  main: (flags: Flags<Name>, signal: AbortSignal) => Promise<void>,
): Promise<never> {
  const interrupted = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(name, () => interrupted.abort());
  try {
    if (!process.env[SKIP_ENV_FILE]) loadEnvFile();
    // A command chooses what its children get, so they must not read the file for themselves.
    process.env[SKIP_ENV_FILE] = '1';
    await main(readFlags(flags), interrupted.signal);
  } catch (error) {
    if (!interrupted.signal.aborted) {
      console.error(error instanceof ExplainedError ? error.message : error);
      process.exitCode = 1;
    }
  }
  process.exit();
}
