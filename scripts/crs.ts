import { DEVNET_VARIABLES } from '../devnet/help';
import { makeCrs } from '../devnet/plain/tfhe-keys';
import { hashLineOf, SHIPPED_CRS, saveCrs } from '../devnet/storage/crs';
import { crsFile, dataFolder } from '../devnet/storage/data-folder';
import type { Command } from '../lib/base/commands/help';
import { runCommand } from '../lib/base/commands/run-command';

const COMMAND = {
  usage: 'npm run crs --',
  summary:
    'Makes a CRS, the public parameters for proofs of encryption, for someone who would rather not trust the one that the project ships. It takes about two minutes.',
  flags: {
    ship: { help: "Replaces the shipped CRS in devnet/crs. Without it, the CRS goes to the devnet's data folder." },
  },
  variables: { DEVNET_DATA: DEVNET_VARIABLES.DEVNET_DATA },
} satisfies Command;

await runCommand(COMMAND, async ({ ship }) => {
  const file = ship ? SHIPPED_CRS : crsFile(dataFolder());
  console.log('Making a CRS. It takes about two minutes, on one core');
  // `makeCrs` blocks the event loop, so only the default action of a signal can stop it.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.removeAllListeners(signal);
  const crs = makeCrs();
  saveCrs(file, crs);
  console.log(`Wrote ${file}\n${hashLineOf(crs)}A devnet that is running takes it up when it is started again.`);
});
