import { DEVNET_FLAGS } from '../devnet/start-devnet';
import { runCommand } from '../lib/base/commands/run-command';
import { buildExtension, outputFolder } from './launch/build-extension';
import { runGame } from './launch/run-game';

await runCommand(DEVNET_FLAGS, (flags, signal) =>
  runGame(
    { folder: outputFolder('chrome'), isBuilt: buildExtension('chrome', signal), profile: 'browser-profile' },
    flags,
    signal,
  ),
);
