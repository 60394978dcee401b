import { fork } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { readdir, readFile, writeFile } from 'node:fs/promises';
import { join, relative } from 'node:path';
import { text } from 'node:stream/consumers';
import { checkDiskHasRoom } from '../../devnet/storage/full-disk';
import { terminal } from '../../lib/base/commands/progress';
import { projectPath } from '../../lib/base/commands/project';
import { ExplainedError } from '../../lib/base/errors';
import { configuredPort } from '../../lib/chain/local-devnet/ports';
import type { BrowserName } from '../browser/find-browser';

const SOURCE_FOLDERS = ['components', 'entrypoints', 'lib', 'public'];
const SOURCE_FILES = ['package.json', 'package-lock.json', 'wxt.config.ts'];

/** The folder of the unpacked extension that is built for a browser. */
export const outputFolder = (browser: BrowserName): string => projectPath('.output', `${browser}-mv3`);

async function filesIn(folder: string): Promise<string[]> {
  const entries = await readdir(folder, { recursive: true, withFileTypes: true });
  return entries.filter((entry) => entry.isFile()).map((entry) => join(entry.parentPath, entry.name));
}

/** Hashes a build's sources and also its output, since another command may have overwritten the output. */
async function fingerprint(browser: BrowserName): Promise<string> {
  const folders = [...SOURCE_FOLDERS.map((folder) => projectPath(folder)), outputFolder(browser)].filter((folder) =>
    existsSync(folder),
  );
  const files = [...SOURCE_FILES.map((file) => projectPath(file)), ...(await Promise.all(folders.map(filesIn))).flat()];
  const hash = createHash('sha256').update(String(configuredPort()));
  for (const file of files.sort()) hash.update(relative(projectPath(), file)).update(await readFile(file));
  return hash.digest('hex');
}

/** Builds the extension for a browser, unless the last build is still current. */
export async function buildExtension(browser: BrowserName, signal?: AbortSignal): Promise<void> {
  const stamp = `${outputFolder(browser)}.stamp`;
  if (existsSync(stamp) && (await readFile(stamp, 'utf8')) === (await fingerprint(browser))) return;
  await terminal.step(`Building the extension for ${browser}`, async (show) => {
    // A test runner sets NODE_ENV, which would make this a development build of React.
    // WXT reads `.env` by itself, and would take the port from there if it were not given one.
    const env = { ...process.env, NODE_ENV: 'production', DEVNET_RPC_PORT: String(configuredPort()) };
    const program = projectPath('node_modules/wxt/bin/wxt.mjs');
    const child = fork(program, ['build', '--browser', browser], {
      cwd: projectPath(),
      env,
      signal,
      execArgv: [],
      silent: true,
    });
    child.on('message', show);
    const { stdout, stderr } = child;
    const [[code], ...output] = await Promise.all([
      once(child, 'close'),
      stdout && text(stdout),
      stderr && text(stderr),
    ]);
    if (code === 0) return;
    checkDiskHasRoom(projectPath());
    throw new ExplainedError(`The extension did not build.\n${output.join('')}`);
  });
  await writeFile(stamp, await fingerprint(browser));
}
