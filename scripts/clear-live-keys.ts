import { rm } from 'node:fs/promises';
import { readCommandLine } from '../lib/base/commands/command-line';
import { LIVE_KEYS } from './live-keys';

readCommandLine({
  usage: 'npm run test:live:clear --',
  summary: 'Deletes the public keys and the CRS of each network that the live tests keep in .cache/live-keys.',
  flags: {},
});

await rm(LIVE_KEYS, { recursive: true, force: true });
console.log(`Cleared ${LIVE_KEYS}`);
