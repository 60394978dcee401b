import { runCommand, untilAborted } from '../lib/base/commands/run-command';
import { DEVNET_FLAGS, startDevnet } from './start-devnet';

await runCommand(DEVNET_FLAGS, async (flags, signal) => {
  const devnet = await startDevnet({ ...flags, signal });
  await untilAborted(signal);
  await devnet.stop();
  console.log('Devnet stopped');
});
