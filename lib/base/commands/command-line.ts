import { type ParseArgsConfig, parseArgs } from 'node:util';
import { ExplainedError } from '../errors';
import { type Command, formatHelp } from './help';
import { refuseFlagsKeptByNpm } from './npm-flags';

/** The values of a command's flags: a text for each that takes a value, and a boolean for each switch. */
export type FlagValues<Flags extends Command['flags']> = {
  [Name in keyof Flags]: Flags[Name] extends { value: string } ? string | undefined : boolean;
};

export interface CommandLine<Flags extends Command['flags']> {
  flags: FlagValues<Flags>;
  positionals: string[];
}

function listFlags({ flags }: Command): string {
  const names = Object.entries(flags).map(([name, { value }]) => (value ? `--${name} VALUE` : `--${name}`));
  return names.length > 0 ? `The flags are ${names.join(', ')}.` : 'This command has no flags.';
}

function parse(command: Command): { values: object; positionals: string[] } {
  const options: NonNullable<ParseArgsConfig['options']> = {};
  for (const [name, { value }] of Object.entries(command.flags))
    options[name] = value ? { type: 'string' } : { type: 'boolean', default: false };
  refuseFlagsKeptByNpm(options);
  try {
    return parseArgs({ options, allowPositionals: command.positionals !== undefined });
  } catch (cause) {
    // Node's first sentence names the argument at fault, and the rest is advice for programmers.
    const [problem] = (cause as Error).message.split(/\.\s/);
    throw new ExplainedError(`${problem}. ${listFlags(command)}\nFor more, run: ${command.usage} --help`, { cause });
  }
}

/**
 * Reads the arguments of this process. If they ask for help, it prints the help and exits with 0. If they are wrong, it
 * says why and exits with 1. A command calls this before it does anything else.
 */
export function readCommandLine<Described extends Command>(command: Described): CommandLine<Described['flags']> {
  if (process.argv.slice(2).some((argument) => argument === '--help' || argument === '-h')) {
    console.log(formatHelp(command));
    process.exit(0);
  }
  try {
    const { values, positionals } = parse(command);
    return { flags: values as FlagValues<Described['flags']>, positionals };
  } catch (error) {
    if (!(error instanceof ExplainedError)) throw error;
    console.error(error.message);
    process.exit(1);
  }
}
