import { rm } from 'node:fs/promises';
import { LIVE_KEYS } from './live-keys';

/** Deletes the live tests' keys. */
export async function run(): Promise<void> {
  await rm(LIVE_KEYS, { recursive: true, force: true });
  console.log(`Cleared ${LIVE_KEYS}`);
}
