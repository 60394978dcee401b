// The commands run in a copy of the project that has a broken `.env`, and with a port variable that is no number.

import { cpSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { beforeAll, expect, test } from 'vitest';
import { SKIP_ENV_FILE } from '../../lib/base/commands/env-file';
import { projectPath } from '../../lib/base/commands/project';
import { DEFAULT_HOST, HOST_NAMES, IMPLIED_HOST } from '../../lib/fhe/host-name';
import { scripts } from '../../package.json';
import { KNOWN_NETWORKS } from '../../scripts/deploy/target';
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

/** npm runs these before other scripts, to install the packages. */
const isHook = (name) => name.startsWith('pre');

const COMMANDS = Object.keys(scripts).filter((name) => !TOOLS.includes(name) && !isHook(name));

const SOURCES = ['cli', 'devnet', 'lib', 'relayer', 'scripts', 'service', 'web'];

const copy = scratchFolder();

/** Types a line into a terminal. Most lines take `fheordle` from the bundle, which starts sooner than the sources. */
async function type(line) {
  const [program, ...args] = line.split(' ');
  const env = {
    [SKIP_ENV_FILE]: undefined,
    DEVNET_RPC_PORT: 'eighty',
    npm_config_loglevel: 'silent',
    NODE_OPTIONS: '',
  };
  const options = { cwd: copy, env, timeout: 120_000, reject: false };
  const { exitCode, stdout, stderr } = await (program === 'fheordle'
    ? execa(process.execPath, [join(copy, 'dist/main.js'), ...args], options)
    : execa(program, args, options));
  return { code: exitCode, stdout, stderr };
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
  for (const path of [...SOURCES, 'bin', 'package.json', 'tsconfig.json', 'wxt.config.ts'])
    cpSync(projectPath(path), join(copy, path), { recursive: true, filter });
  cpSync(process.env.TEST_COMMANDS, join(copy, 'dist'), { recursive: true });
  symlinkSync(projectPath('node_modules'), join(copy, 'node_modules'));
  writeFileSync(join(copy, '.env'), 'this is no assignment');
  filesBefore = listFiles();
  for (const command of COMMANDS) {
    const [help, refusal] = await Promise.all([
      type(`fheordle ${command} --help`),
      type(`fheordle ${command} --no-such-flag`),
    ]);
    answers[command] = { help, refusal };
  }
});

test.each(COMMANDS)('`%s --help` prints its own help, and exits with 0', (command) => {
  const { code, stdout } = answers[command].help;
  expect({ code, stdout }).toEqual({ code: 0, stdout: expect.stringContaining(`Usage: fheordle ${command} [flags]`) });
});

test.each(COMMANDS)('`%s` names a flag that it does not know', (command) => {
  expect(answers[command].refusal).toEqual({
    code: 1,
    stdout: '',
    stderr: expect.stringContaining("Unknown option '--no-such-flag'"),
  });
});

test.each(COMMANDS)('the npm script %s runs the command of that name', (command) => {
  expect(scripts[command]).toBe(`node bin/fheordle.js ${command}`);
});

test.each(['npm start --', 'npm run deploy --'])('`%s --help` shows the command as it was typed', async (typed) => {
  expect(await type(`${typed} --help`)).toMatchObject({
    code: 0,
    stdout: expect.stringContaining(`Usage: ${typed} [flags]`),
  });
});

test('`fheordle --help` lists every command', async () => {
  const { stdout } = await type('fheordle --help');
  expect(stdout.match(/(?<=^ {2})[a-z:]+/gm)).toEqual(expect.arrayContaining(COMMANDS));
});

test('help loads no package but commander', async () => {
  const bare = scratchFolder();
  for (const path of ['dist', 'package.json', 'node_modules/commander'])
    cpSync(join(copy, path), join(bare, path), { recursive: true });
  const { stdout } = await execa(process.execPath, ['dist/main.js', 'deploy', '--help'], { cwd: bare });
  expect(stdout).toContain('DEPLOYER_PRIVATE_KEY');
});

test.each(readdirSync(projectPath('scripts/examples')))('the example %s has its own help', async (name) => {
  const typed = `npx tsx scripts/examples/${name}`;
  expect(await type(`${typed} --help`)).toMatchObject({ code: 0, stdout: expect.stringContaining(`Usage: ${typed}`) });
  expect(await type(`${typed} --no-such-flag`)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("'--no-such-flag'"),
  });
});

test("a flag is never taken for another flag's value", async () => {
  expect(await type('fheordle deploy --network --estimate')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('Give the flag its value first.'),
  });
});

test('help names the hosts, the networks and the variable that the code defines', () => {
  const inOneLine = (command) => answers[command].help.stdout.replace(/\s+/g, ' ');
  expect(inOneLine('deploy')).toContain(`One of ${KNOWN_NETWORKS.join(', ')}, or`);
  expect(inOneLine('devnet')).toContain(`${HOST_NAMES.join(', ')}. (default: ${DEFAULT_HOST}, or ${IMPLIED_HOST} if`);
  expect(inOneLine('devnet')).toContain(SKIP_ENV_FILE);
});

test('no command has written a file', () => expect(listFiles()).toEqual(filesBefore));

test('-h gives the same help, also beside other flags', async () => {
  expect(await type('fheordle crs --ship --no-such-flag -h')).toEqual(answers.crs.help);
});

test('without --help, the broken .env stops a command', async () => {
  expect(await type('npm run relayer')).toMatchObject({ code: 1, stderr: expect.stringContaining('Line 1 of') });
});

test('help gives a flag with its value and its default, and a variable with its default', () => {
  const { stdout } = answers.stock.help;
  expect(stdout).toMatch(/^ {2}--decks <count> +How many decks .*\s+\(default: 3\)$/m);
  expect(stdout).toMatch(/^ {2}DEVNET_RPC_PORT +The port .* \(default: 8545\)$/m);
});

test("each of the project's variables that the code reads is in some command's help", () => {
  const ofOtherPrograms = [
    'CARGO_HOME',
    'CARGO_TARGET_DIR',
    'DISPLAY',
    'INIT_CWD',
    'NODE_ENV',
    'NO_PROXY',
    'PATH',
    'WAYLAND_DISPLAY',
  ];
  const read = filesBefore
    .filter(({ path }) => path.endsWith('.ts'))
    .flatMap(({ path }) => [...readFileSync(path, 'utf8').matchAll(/\b(?:env|environment)\.([A-Z][A-Z_]+)\b/g)])
    .map(([, name]) => name);
  const listed = Object.values(answers).flatMap(({ help }) => help.stdout.match(/(?<=^ {2})[A-Z_]+/gm) ?? []);
  expect(read).toContain('DEVNET_DATA');
  expect(read.filter((name) => !listed.includes(name) && !ofOtherPrograms.includes(name))).toEqual([]);
});
