// A package carries the extension ready built, since a build needs the checkout's tools and its locked packages.

import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { dirname, join, relative } from 'node:path';
import { projectPath } from '../../lib/base/commands/project';
import { ExplainedError } from '../../lib/base/errors';
import { devnetUrl } from '../../lib/chain/local-devnet/ports';
import type { BrowserName } from '../browser/find-browser';
import { filesIn } from './files-in';

export const PREBUILT_FOLDER = projectPath('dist/extension');

/** The texts that the prebuilt extension has in place of the constants that depend on DEVNET_RPC_PORT. */
export const PLACEHOLDERS = { DEVNET_URL: '__FHEORDLE_DEVNET_URL__', DEFINED_BUILD_ID: '__FHEORDLE_BUILD_ID__' };

/** Copies the prebuilt extension into a folder with its constants filled in, unless that copy is there already. */
export async function copyPrebuiltExtension(browser: BrowserName, folder: string): Promise<void> {
  if (process.env.BUILT_IN_NETWORK_FILE)
    throw new ExplainedError(
      'Only a checkout can build a network into the extension. Unset BUILT_IN_NETWORK_FILE, or clone the project.',
    );
  const source = join(PREBUILT_FOLDER, `${browser}-mv3`);
  const files = new Map<string, Buffer>();
  for (const file of (await filesIn(source)).sort()) files.set(relative(source, file), await readFile(file));
  const hash = createHash('sha256').update(devnetUrl());
  for (const [name, contents] of files) hash.update(name).update(contents);
  const buildId = hash.digest('hex').slice(0, 16);

  // A browser may be running the copy, so a current one is left alone.
  const stamp = `${folder}.stamp`;
  if (existsSync(folder) && existsSync(stamp) && (await readFile(stamp, 'utf8')) === buildId) return;
  for (const path of [stamp, folder]) await rm(path, { recursive: true, force: true });
  const fillIn = (script: string): string =>
    script.replaceAll(PLACEHOLDERS.DEVNET_URL, devnetUrl()).replaceAll(PLACEHOLDERS.DEFINED_BUILD_ID, buildId);
  for (const [name, contents] of files) {
    await mkdir(dirname(join(folder, name)), { recursive: true });
    await writeFile(join(folder, name), name.endsWith('.js') ? fillIn(contents.toString()) : contents);
  }
  await writeFile(stamp, buildId);
}
