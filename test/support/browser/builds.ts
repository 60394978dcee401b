// Puts one build of the extension after another into the same folder, as updating and rebuilding a checkout does.

import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { outputFolder } from '../../../scripts/launch/build-extension';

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
