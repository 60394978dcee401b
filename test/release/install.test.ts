// The project is installed into an empty folder, as a tarball and from git. npm fetches the other packages as `npm ci`
// does, from its cache if it can.

import { once } from 'node:events';
import { cpSync, existsSync, lstatSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { execa } from 'execa';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { SKIP_ENV_FILE } from '../../lib/base/commands/env-file';
import { projectPath } from '../../lib/base/commands/project';
import { fetchDevnetDeployment } from '../../lib/chain/local-devnet/client';
import { version } from '../../package.json';
import { runNode } from '../support/command';
import { scratchFolder } from '../support/data-folder';
import { FREE_PORTS } from '../support/variables';

/** A user has none of the variables that the test run sets, and here has no display. */
const USER_ENV = {
  [SKIP_ENV_FILE]: undefined,
  DEVNET_DATA: undefined,
  DEVNET_CACHE: undefined,
  NODE_ENV: undefined,
  NODE_OPTIONS: undefined,
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  ...FREE_PORTS,
  DEVNET_WEB_PORT: '0',
  DISPLAY: '',
  WAYLAND_DISPLAY: '',
};

const NO_WINDOW = process.platform === 'linux' ? {} : { CHROME_PATH: 'none' };

/** This compiles only against real types, and not against `any`. */
const WRONG_CALLS = `
import { type Client, factoryAbi } from 'fheordle';
import { createNodeProver } from 'fheordle/node';

// @ts-expect-error The factory has no such function.
export const name: Extract<(typeof factoryAbi)[number], { type: 'function' }>['name'] = 'noSuchFunction';
// @ts-expect-error A game has no such phase.
export const isOver = async (client: Client) => (await client.startGame()).phase.name === 'over';
// @ts-expect-error The prover takes a signal.
export const createProver = () => createNodeProver(factoryAbi);
`;

const inFolder = (cwd) => execa({ cwd, env: USER_ENV });

/** A repository of the checkout's files as they are now, committed or not. */
const repository = scratchFolder();
beforeAll(async () => {
  const { stdout } = await inFolder(projectPath())`git ls-files --cached --others --exclude-standard -z`;
  for (const file of stdout.split('\0').filter((name) => name && existsSync(projectPath(name))))
    cpSync(projectPath(file), join(repository, file));
  const git = (...args) => inFolder(repository)`git -c user.name=Test -c user.email=test@example.com ${args}`;
  await git('init');
  await git('add', '--all');
  await git('commit', '--no-gpg-sign', '--message', 'Add the project');
});

async function pack() {
  const folder = scratchFolder();
  symlinkSync(projectPath('node_modules'), join(repository, 'node_modules'));
  await inFolder(repository)`npm pack --pack-destination ${folder}`;
  return join(folder, `fheordle-${version}.tgz`);
}

/** Each path in a folder, with the time of its last change. A folder's time also shows a file that came and went. */
const changesIn = (folder) =>
  ['', ...readdirSync(folder, { recursive: true })].map((name) => `${name} ${lstatSync(join(folder, name)).mtimeMs}`);

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

describe.each([
  ['the tarball of `npm pack`', pack, ['--web']],
  ['a git URL', async () => `git+${pathToFileURL(repository)}`, []],
])('installed from %s', (_, findSource, flags) => {
  const folder = scratchFolder();
  const $ = inFolder(folder);
  let installed;
  beforeAll(async () => {
    await $`npm install --prefix . ${await findSource()}`;
    installed = changesIn(join(folder, 'node_modules'));
  });
  // The run's own clean-up would block vitest for as long as these many files take.
  afterAll(() => rm(folder, { recursive: true }));

  test("TypeScript checks programs against the package's types, and plain Node runs them", async () => {
    writeFileSync(join(folder, 'wrong-calls.mts'), WRONG_CALLS);
    cpSync(projectPath('examples/bot/index.ts'), join(folder, 'bot.mts'));
    const tsc = projectPath('node_modules/@typescript/native/bin/tsc');
    const nodeTypes = ['--typeRoots', projectPath('node_modules/@types'), '--types', 'node'];
    await $`node ${tsc} bot.mts wrong-calls.mts --strict --skipLibCheck --module nodenext ${nodeTypes}`;
    await $`node wrong-calls.mjs`;
  });

  test('`start`, `demo`, `play` and the bot play, on the port that .env names, and keep their data in that folder', async () => {
    const port = await freePort();
    writeFileSync(join(folder, '.env'), `DEVNET_RPC_PORT=${port}\n`);
    // This is the file that npx runs. The test runs it itself, so that its Ctrl-C reaches the command.
    const env = { ...USER_ENV, ...NO_WINDOW, RELAYER_LOG_LEVEL: 'info' };
    const start = runNode(['node_modules/.bin/fheordle', 'start', ...flags], env, folder);
    expect(await start.says('Press Ctrl-C')).toContain('run "npx fheordle demo"');
    await start.says('relayer ready');

    const { stdout } = await $`npx --no fheordle demo`;
    expect(stdout).toMatch(/using the one that is running[\s\S]*[A-Z]{5} {2}[🟩🟨⬛]{5}[\s\S]*The word was [A-Z]{5}/u);
    const rpc = `http://127.0.0.1:${port}`;
    expect((await $`node bot.mjs ${rpc}`).stdout).toMatch(/Won in \d\. The word was [A-Z]{5}$/);
    expect((await $`npx --no fheordle play --solver`).stdout).toMatch(/The word was [A-Z]{5}/);
    if (flags.includes('--web')) {
      const { site } = await fetchDevnetDeployment(rpc);
      expect(await (await fetch(site)).text()).toContain('<title>FHEordle</title>');
    }
    expect((await start.stop()).code).toBe(0);
    const made = ['.devnet/crs-v1', '.output/chrome-mv3/manifest.json', '.output/demo.png'];
    expect(made.filter((path) => existsSync(join(folder, path)))).toEqual(made);
  });

  test('nothing under node_modules has changed', () => {
    const before = new Set(installed);
    expect(changesIn(join(folder, 'node_modules')).filter((entry) => !before.has(entry))).toEqual([]);
  });
});
