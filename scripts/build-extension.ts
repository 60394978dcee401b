import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { readdir, readFile, writeFile } from 'node:fs/promises';
import { join, relative } from 'node:path';
import { promisify } from 'node:util';
import { projectPath } from '../devnet/project';
import { configuredPort } from '../devnet/services/port-settings';
import type { BrowserName } from './browser/find-browser';

const SOURCE_FOLDERS = ['components', 'entrypoints', 'lib', 'public'];
const SOURCE_FILES = ['package.json', 'package-lock.json', 'wxt.config.ts'];

export const outputFolder = (browser: BrowserName): string => projectPath('.output', `${browser}-mv3`);

async function filesIn(folder: string): Promise<string[]> {
  const entries = await readdir(folder, { recursive: true, withFileTypes: true });
  return entries.filter((entry) => entry.isFile()).map((entry) => join(entry.parentPath, entry.name));
}

/** A hash of all that goes into a build, and of what came out, in case something else has built since. */
async function fingerprint(browser: BrowserName): Promise<string> {
  const folders = [...SOURCE_FOLDERS.map((folder) => projectPath(folder)), outputFolder(browser)].filter((folder) =>
    existsSync(folder),
  );
  const files = [...SOURCE_FILES.map((file) => projectPath(file)), ...(await Promise.all(folders.map(filesIn))).flat()];
  const hash = createHash('sha256').update(String(configuredPort('rpc')));
  for (const file of files.sort()) hash.update(relative(projectPath(), file)).update(await readFile(file));
  return hash.digest('hex');
}

/** Builds the extension for a browser, unless the last build is still current. */
export async function buildExtension(browser: BrowserName, signal?: AbortSignal): Promise<void> {
  const stamp = `${outputFolder(browser)}.stamp`;
  if (existsSync(stamp) && (await readFile(stamp, 'utf8')) === (await fingerprint(browser))) return;
  console.error(`Building the extension for ${browser}`);
  const args = [projectPath('node_modules/wxt/bin/wxt.mjs'), 'build', '--browser', browser];
  // A test runner sets NODE_ENV, which would make this a development build of React.
  await promisify(execFile)(process.execPath, args, {
    cwd: projectPath(),
    env: { ...process.env, NODE_ENV: 'production' },
    signal,
  });
  await writeFile(stamp, await fingerprint(browser));
}
