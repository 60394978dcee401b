import { execaNode } from 'execa';
import { IS_CHECKOUT, projectPath } from '../lib/base/commands/project';
import { ExplainedError } from '../lib/base/errors';
import type { BrowserName } from './browser/find-browser';
import { outputFolder } from './launch/build-extension';
import { copyPrebuiltExtension } from './launch/prebuilt-extension';

async function buildWithWxt(browser: BrowserName, signal: AbortSignal): Promise<void> {
  const { failed } = await execaNode(projectPath('node_modules/wxt/bin/wxt.mjs'), ['build', '--browser', browser], {
    cwd: projectPath(),
    nodeOptions: [],
    ipc: false,
    stdio: 'inherit',
    reject: false,
    cancelSignal: signal,
  });
  if (failed) throw new ExplainedError(`The extension did not build for ${browser}. Mend the errors above.`);
}

/** Builds the extension for both browsers. A package copies the builds that it has. */
export async function run(_: unknown, signal: AbortSignal): Promise<void> {
  for (const browser of ['chrome', 'firefox'] as const) {
    await (IS_CHECKOUT ? buildWithWxt(browser, signal) : copyPrebuiltExtension(browser, outputFolder(browser)));
    console.log(`Wrote ${outputFolder(browser)}`);
  }
}
