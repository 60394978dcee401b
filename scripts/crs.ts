// Makes a CRS, for someone who would rather not trust the one that the project ships.

import { makeCrs } from '../devnet/plain/tfhe-keys';
import { hashLineOf, SHIPPED_CRS, saveCrs } from '../devnet/storage/crs';
import { crsFile, dataFolder } from '../devnet/storage/data-folder';
import { runCommand } from '../lib/base/commands/run-command';

await runCommand(['ship'], async ({ ship }) => {
  const file = ship ? SHIPPED_CRS : crsFile(dataFolder());
  console.log('Making a CRS. It takes about two minutes, on one core');
  // The work never yields, so a handler could not stop it.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.removeAllListeners(signal);
  const crs = makeCrs();
  saveCrs(file, crs);
  console.log(`Wrote ${file}\n${hashLineOf(crs)}A devnet that is running takes it up when it is started again.`);
});
