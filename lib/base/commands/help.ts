import { SKIP_ENV_FILE } from './env-file';

/** What `--help` says about a flag, an argument or an environment variable. */
export interface HelpEntry {
  help: string;
  /** The default, as a value or in words. It is only printed: the code that reads the setting applies it. */
  default?: string;
}

export interface Flag extends HelpEntry {
  /** What the help calls the flag's value, such as `NAME`. A flag without it is a switch, which is off unless given. */
  value?: string;
}

/** Environment variables, by name. */
export type Variables = Readonly<Record<string, HelpEntry>>;

/** Describes a command. Both its parser and its `--help` are made from this. */
export interface Command {
  /** How the command is typed, up to its flags, such as `npm run deploy --`. */
  usage: string;
  summary: string;
  /** By name, without the two dashes. */
  flags: Readonly<Record<string, Flag>>;
  /** Optional arguments that are given by position, in their order. */
  positionals?: Readonly<Record<string, HelpEntry>>;
  variables?: Variables;
  /** The command takes its variables from the environment alone, and not from `.env`. */
  ignoresEnvFile?: boolean;
}

const LINE_WIDTH = 100;

/** Breaks a text at spaces into lines of at most `width` characters. */
function wrap(text: string, width: number): string[] {
  const lines = text.match(new RegExp(`\\S.{0,${width - 1}}(?=\\s|$)|\\S+`, 'g')) ?? [];
  return lines.map((line) => line.trimEnd());
}

function formatSection(title: string, entries: [string, HelpEntry][]): string[] {
  if (entries.length === 0) return [];
  const indent = Math.max(...entries.map(([name]) => name.length)) + 4;
  const rows = entries.map(([name, entry]) => {
    const text = entry.default === undefined ? entry.help : `${entry.help} (default: ${entry.default})`;
    return `  ${name}`.padEnd(indent) + wrap(text, LINE_WIDTH - indent).join(`\n${' '.repeat(indent)}`);
  });
  return [[`${title}:`, ...rows].join('\n')];
}

/** The text that `--help` prints. */
export function formatHelp({
  usage,
  summary,
  flags,
  positionals = {},
  variables = {},
  ignoresEnvFile,
}: Command): string {
  const flagEntries = Object.entries(flags).map(([name, flag]): [string, HelpEntry] => [
    flag.value ? `--${name} ${flag.value}` : `--${name}`,
    flag,
  ]);
  const envFileNote = `Variables may also be set in the project's .env, which is read unless ${SKIP_ENV_FILE} is set.`;
  return [
    ['Usage:', usage, '[flags]', ...Object.keys(positionals).map((name) => `[${name}]`)].join(' '),
    wrap(summary, LINE_WIDTH).join('\n'),
    ...formatSection('Arguments', Object.entries(positionals)),
    ...formatSection('Flags', [...flagEntries, ['-h, --help', { help: 'Prints this help, and does nothing else.' }]]),
    ...formatSection('Variables', Object.entries(variables)),
    ...(Object.keys(variables).length > 0 && !ignoresEnvFile ? [envFileNote] : []),
  ].join('\n\n');
}
