import { createServer } from 'wxt';
import type { DevnetOptions } from '../devnet/start-devnet';
import { projectPath } from '../lib/base/commands/project';
import { outputFolder } from './launch/build-extension';
import { runGame } from './launch/run-game';

/** Runs the game on a development build. */
export async function run(flags: DevnetOptions, signal: AbortSignal): Promise<void> {
  // WXT watches the sources and reloads the extension. `runGame` opens the browser, as it does for `npm start`.
  const server = await createServer({ root: projectPath(), browser: 'chrome', webExt: { disabled: true } });
  const build = {
    folder: `${outputFolder('chrome')}-dev`,
    isBuilt: server.start(),
    profile: 'browser-profile-dev',
    reloads: true,
  };
  await runGame(build, flags, signal);
  await server.stop();
}
