import { untilAborted } from '../lib/base/until-aborted';
import type { DevnetOptions } from './start-devnet';
import { startDevnet } from './start-devnet';

/** Runs a devnet until the command is stopped. */
export async function run(flags: DevnetOptions, signal: AbortSignal): Promise<void> {
  const devnet = await startDevnet({ ...flags, signal });
  await untilAborted(signal);
  await devnet.stop();
  console.log('Devnet stopped');
}
