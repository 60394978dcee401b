// Puts one build of the extension after another into the same folder, as updating and rebuilding a checkout does.

import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import extract from 'extract-zip';
import { projectPath } from '../../../devnet/project';
import { outputFolder } from '../../../scripts/launch/build-extension';

/** The commits that were released, oldest first. */
export const RELEASES = ['8c7263f', '44aa80b'];

/** Returns the path of a release's fixture. The oldest release's fixtures have no subfolder of their own. */
export const releasedFile = (commit, name) =>
  projectPath('test/fixtures/released', commit === RELEASES[0] ? '' : commit, name);

/** Fills an empty folder with a release's build for Chrome. */
export async function copyRelease(commit, folder) {
  await extract(releasedFile(commit, 'chrome-mv3.zip'), { dir: folder });
  for (const vendor of ['tfhe', 'fhevm'])
    cpSync(join(outputFolder('chrome'), vendor), join(folder, vendor), { recursive: true });
}

/** Replaces what a folder holds with today's build, as building does. */
export function copyBuild(folder, browser = 'chrome') {
  rmSync(folder, { recursive: true });
  cpSync(outputFolder(browser), folder, { recursive: true });
}

/** Gives the scripts in a folder another build id, as a changed source would. `only` picks some of them by name. */
export function renameBuild(folder, from, to, only = /\.js$/) {
  for (const name of readdirSync(folder, { recursive: true }).filter((name) => only.test(name))) {
    const script = readFileSync(join(folder, name), 'utf8');
    if (script.includes(from)) writeFileSync(join(folder, name), script.replaceAll(from, to));
  }
}
