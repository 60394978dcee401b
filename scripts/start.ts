import { DEVNET_FLAGS } from '../devnet/help';
import type { Command } from '../lib/base/commands/help';
import { runCommand } from '../lib/base/commands/run-command';
import { GAME_VARIABLES } from './help/shared';
import { buildExtension, outputFolder } from './launch/build-extension';
import { runGame } from './launch/run-game';

const COMMAND = {
  usage: 'npm start --',
  summary:
    'Builds the extension, starts a devnet and a relayer, and opens the game in Chrome. A devnet that is already running is used.',
  flags: DEVNET_FLAGS,
  variables: GAME_VARIABLES,
} satisfies Command;

await runCommand(COMMAND, (flags, signal) =>
  runGame(
    { folder: outputFolder('chrome'), isBuilt: buildExtension('chrome', signal), profile: 'browser-profile' },
    flags,
    signal,
  ),
);
