import { rmSync } from 'node:fs';
import { scratchFolder } from './data-folder';

/** Makes the folder in which every test's scratch folders go, and removes it after the run. */
export default function setup() {
  // Each suite inherits this set-up.
  if (process.env.TEST_SCRATCH) return undefined;
  const folder = scratchFolder();
  process.env.TEST_SCRATCH = folder;
  return () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
}
