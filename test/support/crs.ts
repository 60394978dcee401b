import { startTfheOpener } from '../../devnet/plain/tfhe-opener';
import { dataFolder } from '../../devnet/storage/data-folder';

/** Makes the default tier's keys once, and not in two test files at a time. */
export default async function setup() {
  await (
    await startTfheOpener({ folder: dataFolder(), onMakingCrs: () => console.log('Making the keys for proofs') })
  ).stop();
}
