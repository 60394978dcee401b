import { startTfheOpener } from '../../../devnet/plain/tfhe-opener';
import { dataFolder } from '../../../devnet/storage/data-folder';

/** Makes the keys that real proofs need, which test files would otherwise race to make. */
export default async function setup() {
  // Several suites of a run have this set-up, and only the first has to run it.
  if (process.env.TEST_HAS_KEYS) return;
  process.env.TEST_HAS_KEYS = '1';
  await (await startTfheOpener({ folder: dataFolder(), log: console.log })).stop();
}
