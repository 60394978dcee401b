import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { relative } from 'node:path';
import { execaNode } from 'execa';
import { checkDiskHasRoom } from '../../devnet/storage/full-disk';
import { terminal } from '../../lib/base/commands/progress';
import { IS_CHECKOUT, projectPath, workPath } from '../../lib/base/commands/project';
import { ExplainedError } from '../../lib/base/errors';
import { configuredPort } from '../../lib/chain/local-devnet/ports';
import type { BrowserName } from '../browser/find-browser';
import { filesIn } from './files-in';
import { copyPrebuiltExtension } from './prebuilt-extension';

const SOURCE_FOLDERS = ['components', 'entrypoints', 'lib', 'public'];
const SOURCE_FILES = ['package.json', 'package-lock.json', 'wxt.config.ts'];

/** The folder of the unpacked extension that is built for a browser. */
export const outputFolder = (browser: BrowserName): string => workPath('.output', `${browser}-mv3`);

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

/** Builds the extension for a browser, unless the last build is still current. A package copies the one that it has. */
export async function buildExtension(browser: BrowserName, signal?: AbortSignal): Promise<void> {
  if (!IS_CHECKOUT) return copyPrebuiltExtension(browser, outputFolder(browser));
  const stamp = `${outputFolder(browser)}.stamp`;
  if (existsSync(stamp) && (await readFile(stamp, 'utf8')) === (await fingerprint(browser))) return;
  await terminal.step(`Building the extension for ${browser}`, async (show) => {
    // A test runner sets NODE_ENV, which would make this a development build of React.
    // WXT reads `.env` by itself, and would take the port from there if it were not given one.
    const env = { NODE_ENV: 'production', DEVNET_RPC_PORT: String(configuredPort()) };
    const child = execaNode(projectPath('node_modules/wxt/bin/wxt.mjs'), ['build', '--browser', browser], {
      cwd: projectPath(),
      env,
      nodeOptions: [],
      serialization: 'json',
      all: true,
      reject: false,
      cancelSignal: signal,
    });
    child.on('message', show);
    const { failed, all } = await child;
    if (!failed) return;
    checkDiskHasRoom(projectPath());
    throw new ExplainedError(`The extension did not build.\n${all}`);
  });
  await writeFile(stamp, await fingerprint(browser));
}
