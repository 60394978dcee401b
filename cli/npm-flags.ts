// npm keeps every flag that comes before `--`, and tells the script of it only in a variable `npm_config_NAME`.
// A command that overlooked such flags would deploy when it was asked for an estimate.

import { resolve } from 'node:path';
import { type ParseArgsConfig, parseArgs } from 'node:util';

type Options = NonNullable<ParseArgsConfig['options']>;

/** The parts of `process` that say how a program was started. */
interface Invocation {
  argv: readonly string[];
  env: NodeJS.ProcessEnv;
}

const MIN_ABBREVIATION_LENGTH = 3;

/**
 * Returns `npm start` or `npm run NAME` if that script is this very command. A command's children inherit npm's
 * variables, but the flags were not meant for them.
 */
export function npmScriptOf({ argv, env }: Invocation = process): string | undefined {
  const words = env.npm_lifecycle_script?.split(/\s+/) ?? [];
  if (!words.some((word, index) => resolve(word) === argv[1] && words[index + 1] === argv[2])) return undefined;
  return env.npm_lifecycle_event === 'start' ? 'npm start' : `npm run ${env.npm_lifecycle_event}`;
}

/** Whether two words differ by at most one letter that was added, dropped, changed or swapped with the next. */
function isOneTypoApart(typed: string, flag: string): boolean {
  const at = [...flag].findIndex((letter, index) => letter !== typed[index]);
  if (at < 0) return typed.length <= flag.length + 1;
  const rest = typed.slice(at);
  const after = flag.slice(at + 1);
  const swapped = after.slice(0, 1) + flag[at] + after.slice(1);
  return rest === after || rest === swapped || rest.slice(1) === after || rest.slice(1) === flag.slice(at);
}

/** The command's flag that a name stands for, also when it is shortened or has a typo in it. */
function flagMeantBy(name: string, flags: readonly string[]): string | undefined {
  if (flags.includes(name)) return name;
  if (name.length < MIN_ABBREVIATION_LENGTH) return undefined;
  return flags.find((flag) => flag.startsWith(name) || isOneTypoApart(name, flag));
}

/** The command's flags that npm kept, each with its value. A flag that was given no value has `true`. */
function keptFlags(env: NodeJS.ProcessEnv, options: Options): Map<string, string> {
  const kept = new Map<string, string>();
  for (const [variable, value = ''] of Object.entries(env)) {
    const name = /^npm_config_(.+)/.exec(variable.toLowerCase())?.[1]?.replaceAll('_', '-');
    const flag = name && flagMeantBy(name, Object.keys(options));
    // npm writes a switch that was turned off as an empty text.
    if (flag && (value || options[flag]?.type === 'string')) kept.set(flag, value);
  }
  return kept;
}

const quoted = (word: string): string => (/^[\w@+=:,./\\-]+$/.test(word) ? word : `"${word}"`);

/** If npm kept a flag that was meant for a command, returns a refusal that shows the command that was meant. */
export function explainFlagsKeptByNpm(options: Options, invocation: Invocation = process): string | undefined {
  const script = npmScriptOf(invocation);
  if (!script) return undefined;
  const { argv, env } = invocation;
  if (env.npm_config_dry_run === 'true') {
    const instead = 'estimate' in options ? ` For the cost alone, add --estimate after "${script} --".` : '';
    return `This command has no --dry-run, so nothing was done.${instead}`;
  }

  const args = argv.slice(3);
  const { tokens } = parseArgs({ args, options, strict: false, tokens: true });
  const passed = tokens.flatMap((token) => (token.kind === 'option' ? [token.name] : []));
  const kept = [...keptFlags(env, options)].filter(([flag]) => !passed.includes(flag)).sort();
  if (kept.length === 0) return undefined;

  // Of `--network NAME`, npm keeps the flag and passes the name on. With several such flags,
  // nothing says which value belongs to which.
  const positionals = tokens.filter((token) => token.kind === 'positional');
  const missingValue = kept.filter(([flag, value]) => options[flag]?.type === 'string' && value === 'true');
  const recoveredValue = missingValue.length === 1 && positionals.length === 1 ? positionals[0]?.value : undefined;
  const restored = kept.flatMap(([flag, value]) =>
    options[flag]?.type === 'string'
      ? [`--${flag}`, (value === 'true' ? recoveredValue : value) || 'VALUE']
      : [`--${flag}`],
  );
  const others = args.filter((_, index) => !positionals.some((token) => token.index === index));
  return [
    `npm kept ${kept.map(([flag]) => `--${flag}`).join(', ')} for itself, so nothing was done. Flags go after "--":`,
    `  ${script} -- ${[...restored, ...others].map(quoted).join(' ')}`,
    ...(process.platform === 'win32' ? ["In PowerShell, write the two dashes in quotes: '--'"] : []),
  ].join('\n');
}
