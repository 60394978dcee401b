import type { Command } from '../lib/base/commands/help';
import { runCommand, untilAborted } from '../lib/base/commands/run-command';
import { DEVNET_FLAGS, DEVNET_VARIABLES } from './help';
import { startDevnet } from './start-devnet';

const COMMAND = {
  usage: 'npm run devnet --',
  summary: 'Runs a local chain with the game deployed, and the services of an FHE host, until it is stopped.',
  flags: DEVNET_FLAGS,
  variables: DEVNET_VARIABLES,
} satisfies Command;

await runCommand(COMMAND, async (flags, signal) => {
  const devnet = await startDevnet({ ...flags, signal });
  await untilAborted(signal);
  await devnet.stop();
  console.log('Devnet stopped');
});
