import { createServer } from 'wxt';
import { DEVNET_FLAGS } from '../devnet/help';
import type { Command } from '../lib/base/commands/help';
import { projectPath } from '../lib/base/commands/project';
import { runCommand } from '../lib/base/commands/run-command';
import { GAME_VARIABLES } from './help/shared';
import { outputFolder } from './launch/build-extension';
import { runGame } from './launch/run-game';

const COMMAND = {
  usage: 'npm run dev --',
  summary:
    'Does what "npm start" does with a development build, which is rebuilt and reloaded when its sources change.',
  flags: DEVNET_FLAGS,
  variables: GAME_VARIABLES,
} satisfies Command;

await runCommand(COMMAND, async (flags, signal) => {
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
});
