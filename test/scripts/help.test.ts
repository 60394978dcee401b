// The commands run in a copy of the project that has a broken `.env`, and with a port variable that is no number.

import { execFile } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { beforeAll, expect, test } from 'vitest';
import { SKIP_ENV_FILE } from '../../lib/base/commands/env-file';
import { projectPath } from '../../lib/base/commands/project';
import { scripts } from '../../package.json';
import { scratchFolder } from '../support/data-folder';

/** These scripts run only other people's tools, which have their own help. Every other script is tested. */
const TOOLS = [
  'build:firefox',
  'test',
  'test:all',
  'test:fixed-port',
  'test:free-ports',
  'test:fhe',
  'test:faults',
  'test:geth',
  'test:live',
  'lint',
  'lint:rust',
  'format',
  'typecheck',
];

const COMMANDS = [
  ...Object.keys(scripts)
    .filter((name) => !TOOLS.includes(name))
    .map((name) => (name === 'start' ? 'npm start --' : `npm run ${name} --`)),
  ...readdirSync(projectPath('scripts/examples')).map((name) => `npx tsx scripts/examples/${name}`),
];

const SOURCES = ['devnet', 'lib', 'relayer', 'scripts', 'web'];

const copy = scratchFolder();

function type(line) {
  const [program, ...args] = line.split(' ');
  const env = { ...process.env, [SKIP_ENV_FILE]: undefined, DEVNET_RPC_PORT: 'eighty', npm_config_loglevel: 'silent' };
  return promisify(execFile)(program, args, { cwd: copy, env, timeout: 120_000 }).then(
    ({ stdout, stderr }) => ({ code: 0, stdout, stderr }),
    ({ code, stdout, stderr }) => ({ code, stdout, stderr }),
  );
}

function listFiles(folder = copy) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    const own = { path, changed: entry.isFile() && statSync(path).mtimeMs };
    return entry.isDirectory() ? [own, ...listFiles(path)] : [own];
  });
}

const answers = {};
let filesBefore;
beforeAll(async () => {
  const filter = (path) => !path.startsWith(projectPath('devnet/engine'));
  for (const path of [...SOURCES, 'package.json', 'tsconfig.json'])
    cpSync(projectPath(path), join(copy, path), { recursive: true, filter });
  symlinkSync(projectPath('node_modules'), join(copy, 'node_modules'));
  writeFileSync(join(copy, '.env'), 'this is no assignment');
  filesBefore = listFiles();
  for (const command of COMMANDS) {
    const [help, refusal] = await Promise.all([type(`${command} --help`), type(`${command} --no-such-flag`)]);
    answers[command] = { help, refusal };
  }
});

test.each(COMMANDS)('`%s --help` prints its own help, and exits with 0', (command) => {
  const { code, stdout } = answers[command].help;
  expect({ code, stdout }).toEqual({ code: 0, stdout: expect.stringContaining(`Usage: ${command} [flags]`) });
});

test.each(COMMANDS)('`%s` names a flag that it does not know', (command) => {
  expect(answers[command].refusal).toEqual({
    code: 1,
    stdout: '',
    stderr: expect.stringContaining("Unknown option '--no-such-flag'"),
  });
});

test('no command has written a file', () => expect(listFiles()).toEqual(filesBefore));

test('-h gives the same help, also beside other flags', async () => {
  expect(await type('npm run crs -- --ship --no-such-flag -h')).toEqual(answers['npm run crs --'].help);
});

test('without --help, the broken .env stops a command', async () => {
  expect(await type('npm run relayer')).toMatchObject({ code: 1, stderr: expect.stringContaining('Line 1 of') });
});

test('help gives a flag with its value and its default, and a variable with its default', () => {
  const { stdout } = answers['npm run stock --'].help;
  expect(stdout).toMatch(/^ {2}--decks COUNT +How many decks .* \(default: 3\)$/m);
  expect(stdout).toMatch(/^ {2}DEVNET_RPC_PORT +The port .* \(default: 8545\)$/m);
});

test("each of the project's variables that the code reads is in some command's help", () => {
  const ofOtherPrograms = ['CARGO_HOME', 'DISPLAY', 'INIT_CWD', 'NODE_ENV', 'NO_PROXY', 'PATH', 'WAYLAND_DISPLAY'];
  const read = filesBefore
    .filter(({ path }) => path.endsWith('.ts'))
    .flatMap(({ path }) => [...readFileSync(path, 'utf8').matchAll(/\b(?:env|environment)\.([A-Z][A-Z_]+)\b/g)])
    .map(([, name]) => name);
  const listed = Object.values(answers).flatMap(({ help }) => help.stdout.match(/(?<=^ {2})[A-Z_]+/gm) ?? []);
  expect(read).toContain('DEVNET_DATA');
  expect(read.filter((name) => !listed.includes(name) && !ofOtherPrograms.includes(name))).toEqual([]);
});
