import { rm } from 'node:fs/promises';
import { LIVE_KEYS } from './live-keys';

await rm(LIVE_KEYS, { recursive: true, force: true });
console.log(`Cleared ${LIVE_KEYS}`);
