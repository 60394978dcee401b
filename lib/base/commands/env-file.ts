// This module runs only in Node. The commands, the relayer and the live tests take settings from `.env`.

import { parse } from 'dotenv';
import { ExplainedError } from '../errors';
import { withoutStrayInvisibles } from '../text/pasted-text';
import type { FileKind } from '../text/text-file';
import { readDiskFile } from './disk-file';
import { workPath } from './project';

const SETTINGS_FILE: FileKind = { name: 'file of settings', maxMegabytes: 1 };

/** A command does not read `.env` while this variable is set. Tests set it, and so does a command for its children. */
export const SKIP_ENV_FILE = 'FHEORDLE_SKIP_ENV_FILE';

/** A build puts variables with these names into the extension. WXT reads `.env` by itself, so they must be refused. */
const BUILD_TIME_NAME = /^(VITE_|WXT_|BUILT_IN_NETWORK_FILE$)/;

const loadedNames = new Set<string>();

function readLines(file: string): string[] {
  try {
    return withoutStrayInvisibles(readDiskFile(file, SETTINGS_FILE)).split(/\r\n?|\n/);
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    // Python's virtual environments are often in a folder named `.env`.
    if (code === 'ENOENT' || code === 'EISDIR') return [];
    throw new ExplainedError(`${file} cannot be read. ${message}`, { cause });
  }
}

/** Reads one `NAME=VALUE`. dotenv would skip any other line in silence, and keep a quotation mark that is not closed. */
function parseLine(line: string): { name: string; value: string } | undefined {
  const [entry] = Object.entries(parse(line));
  if (!entry) return undefined;
  const [name, value] = entry;
  const opening = /^[^=]*=\s*(["'`])/.exec(line)?.[1];
  if (opening && value.startsWith(opening)) return undefined;
  // In double quotes, dotenv takes the `\r` of a Windows path such as C:\repos for a carriage return.
  return { name, value: value.replaceAll('\r', '\\r') };
}

/** The variables in a `.env` file, or none if there is no such file. No error repeats a value, which may be a key. */
export function readEnvFile(file = workPath('.env')): Record<string, string> {
  const variables: Record<string, string> = {};
  for (const [index, untrimmed] of readLines(file).entries()) {
    const line = untrimmed.trim();
    if (!line || line.startsWith('#')) continue;
    const variable = parseLine(line);
    if (!variable) throw new ExplainedError(`Line ${index + 1} of ${file} is not NAME=VALUE. Write each on one line.`);
    const { name, value } = variable;
    if (BUILD_TIME_NAME.test(name))
      throw new ExplainedError(`${name} in ${file} could be built into the extension. Take it out of that file.`);
    variables[name] = value;
  }
  return variables;
}

/** Adds the variables in `.env` to the environment. A variable that is already set is kept, even if it is empty. */
export function loadEnvFile(): void {
  for (const [name, value] of Object.entries(readEnvFile())) {
    if (process.env[name] !== undefined) continue;
    process.env[name] = value;
    loadedNames.add(name);
  }
}

/** The environment without what `.env` added to it. */
export function environmentAsGiven(): NodeJS.ProcessEnv {
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !loadedNames.has(name)));
}
