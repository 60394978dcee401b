import { DEVNET_FLAGS } from '../devnet/start-devnet';
import { runCommand } from '../lib/base/command';
import { buildExtension, outputFolder } from './build-extension';
import { runGame } from './run-game';

await runCommand(DEVNET_FLAGS, (flags, signal) =>
  runGame(
    { folder: outputFolder('chrome'), isBuilt: buildExtension('chrome', signal), profile: 'browser-profile' },
    flags,
    signal,
  ),
);
