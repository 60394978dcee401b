// `--help` loads this module and the commands' descriptions, and nothing else. To keep it quick, none of them may
// import a library other than commander, or any module that does.

import { Command, Help, InvalidArgumentError, Option } from 'commander';
import { asTyped, IS_CHECKOUT } from '../lib/base/commands/project';
import { explainFlagsKeptByNpm, npmScriptOf } from './npm-flags';

const HELP_WIDTH = 100;

/** Environment variables by name, each with what `--help` says about it. The code that reads one applies its default. */
export type Variables = Readonly<Record<string, { help: string; default?: string }>>;

/** The module that does a command's work. Its flags are named in camel case, and one that was not given is absent. */
interface Implementation<Flags> {
  run(flags: Flags, signal: AbortSignal): Promise<void>;
}

/** Commander would take the second flag of `--network --estimate` for the first one's value. */
function refuseFlagAsValue(value: string): string {
  if (/^-\D/.test(value)) throw new InvalidArgumentError('Give the flag its value first');
  return value;
}

/** One of the commands of `fheordle`. It adds environment variables and a lazily loaded implementation to commander's. */
export class Subcommand extends Command {
  #variables: Variables = {};
  #readsEnvFile = true;

  constructor(name: string) {
    super(name);
    this.helpOption('-h, --help', 'Prints this help, and does nothing else.')
      .showSuggestionAfterError(false)
      .configureHelp({
        helpWidth: HELP_WIDTH,
        commandUsage: () => `${this.#typedName()} [flags]`,
        styleDescriptionText: asTyped,
      })
      .configureOutput({ outputError: (message, write) => write(this.#explain(message)) })
      .addHelpText('after', () => this.#describeVariables());
  }

  override createOption(flags: string, description?: string): Option {
    const option = new Option(flags, description);
    return option.required ? option.argParser(refuseFlagAsValue) : option;
  }

  /** Lists environment variables in the command's help. */
  variables(variables: Variables): this {
    this.#variables = { ...this.#variables, ...variables };
    return this;
  }

  /** Has the command take its variables from the environment alone, and not from `.env`. */
  ignoreEnvFile(): this {
    this.#readsEnvFile = false;
    return this;
  }

  /** Names the module whose `run` does the work. It is loaded once the flags are found right and `.env` is read. */
  runs<Flags>(load: () => Promise<Implementation<Flags>>): this {
    return this.action(async () => {
      const { runCommand } = await import('./run-command');
      const loadWork = async () => {
        const { run } = await load();
        return (signal: AbortSignal) => run(this.opts() as Flags, signal);
      };
      await runCommand(loadWork, { readsEnvFile: this.#readsEnvFile });
    });
  }

  /** Ends the process if npm kept a flag that was meant for this command. */
  refuseFlagsKeptByNpm(): void {
    if (process.argv.includes('--help') || process.argv.includes('-h')) return;
    const types = this.options.map((option) => [option.name(), { type: option.required ? 'string' : 'boolean' }]);
    const refusal = explainFlagsKeptByNpm(Object.fromEntries(types));
    if (!refusal) return;
    console.error(refusal);
    process.exit(1);
  }

  /** How the command was typed, up to its flags. */
  #typedName(): string {
    const script = npmScriptOf();
    return script ? `${script} --` : `fheordle ${this.name()}`;
  }

  /** Adds the command's flags and the way to its help to one of commander's errors. */
  #explain(message: string): string {
    const problem = message.trim().replace(/^error: (.)(.*?)\.?$/s, (_, first, rest) => first.toUpperCase() + rest);
    const names = this.options.map(({ long, required }) => (required ? `${long} VALUE` : long));
    const flags = names.length > 0 ? `The flags are ${names.join(', ')}.` : 'This command has no flags.';
    return `${problem}. ${flags}\nFor more, run: ${this.#typedName()} --help\n`;
  }

  #describeVariables(): string {
    const entries = Object.entries(this.#variables);
    if (entries.length === 0) return '';
    const help = Object.assign(new Help(), { helpWidth: HELP_WIDTH });
    const nameWidth = Math.max(...entries.map(([name]) => name.length));
    const rows = entries.map(([name, variable]) => {
      const text = variable.default ? `${variable.help} (default: ${variable.default})` : variable.help;
      return help.formatItem(name, nameWidth, asTyped(text), help);
    });
    const file = IS_CHECKOUT ? "the project's .env" : "this folder's .env";
    const note = `Variables may also be set in ${file}, which is read unless FHEORDLE_SKIP_ENV_FILE is set.`;
    return ['', 'Variables:', ...rows, ...(this.#readsEnvFile ? ['', note] : [])].join('\n');
  }
}
