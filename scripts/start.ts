import type { DevnetOptions } from '../devnet/start-devnet';
import { buildExtension, outputFolder } from './launch/build-extension';
import { runGame } from './launch/run-game';

/** Runs the game, and builds the extension meanwhile. */
export function run(flags: DevnetOptions, signal: AbortSignal): Promise<void> {
  const build = {
    folder: outputFolder('chrome'),
    isBuilt: buildExtension('chrome', signal),
    profile: 'browser-profile',
  };
  return runGame(build, flags, signal);
}
