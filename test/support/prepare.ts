import { rmSync } from 'node:fs';
import { compileContracts } from '../../devnet/chain/hardhat';
import { ensureRelayerKey } from '../../devnet/relayer-key';
import { dataFolder } from '../../devnet/storage/data-folder';
import { scratchFolder } from './data-folder';

/** Makes what two test files must not both make, and the folder for their scratch folders, which goes after the run. */
export default async function setup() {
  // Each suite inherits this set-up.
  if (process.env.TEST_SCRATCH) return undefined;
  const folder = scratchFolder();
  process.env.TEST_SCRATCH = folder;
  ensureRelayerKey(dataFolder());
  await compileContracts();
  return () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
}
