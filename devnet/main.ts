import { runCommand, untilAborted } from '../lib/base/command';
import { startDevnet } from './start-devnet';

await runCommand(['reset', 'fhe'], async (flags, signal) => {
  const devnet = await startDevnet({ ...flags, signal });
  await untilAborted(signal);
  await devnet.stop();
  console.log('Devnet stopped');
});
