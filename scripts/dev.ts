import { createServer } from 'wxt';
import { projectPath } from '../devnet/project';
import { DEVNET_FLAGS } from '../devnet/start-devnet';
import { runCommand } from '../lib/base/commands/run-command';
import { outputFolder } from './launch/build-extension';
import { runGame } from './launch/run-game';

await runCommand(DEVNET_FLAGS, async (flags, signal) => {
  // WXT watches and reloads. The browser is ours to open, as for `npm start`.
  const server = await createServer({ root: projectPath(), browser: 'chrome', webExt: { disabled: true } });
  const build = {
    folder: `${outputFolder('chrome')}-dev`,
    isBuilt: server.start(),
    profile: 'browser-profile-dev',
    reloads: true,
  };
  await runGame(build, flags, signal);
  await server.stop();
});
