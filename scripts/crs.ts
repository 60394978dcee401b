import { makeCrs } from '../devnet/plain/tfhe-keys';
import { hashLineOf, SHIPPED_CRS, saveCrs } from '../devnet/storage/crs';
import { crsFile, dataFolder } from '../devnet/storage/data-folder';
import { IS_CHECKOUT } from '../lib/base/commands/project';
import { ExplainedError } from '../lib/base/errors';

/** Makes a CRS, and saves it. */
export async function run({ ship }: { ship?: boolean }): Promise<void> {
  if (ship && !IS_CHECKOUT)
    throw new ExplainedError(
      '--ship changes the sources, so it needs a checkout. Leave it out to make a CRS for your devnet.',
    );
  const file = ship ? SHIPPED_CRS : crsFile(dataFolder());
  console.log('Making a CRS. It takes about two minutes, on one core');
  // `makeCrs` blocks the event loop, so only the default action of a signal can stop it.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.removeAllListeners(signal);
  const crs = makeCrs();
  saveCrs(file, crs);
  console.log(`Wrote ${file}\n${hashLineOf(crs)}A devnet that is running takes it up when it is started again.`);
}
