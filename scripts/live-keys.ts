import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { projectPath } from '../lib/base/commands/project';
import { writeWhole } from '../lib/base/commands/write-whole';
import type { Deployment } from '../lib/chain/deployment';
import type { KeyCache } from '../lib/fhe/encryption';

/** The folder in which the live tests keep each network's public keys. */
export const LIVE_KEYS = projectPath('.cache/live-keys');

/** Keeps a network's public key and CRS between runs of the live tests. Another deployment fetches them again. */
export function liveKeyCache({ chainId, contracts }: Deployment): KeyCache {
  // Local networks share a chain id, and may be tested at the same time.
  const file = join(LIVE_KEYS, `${chainId}-${contracts.factory}.bin`);
  return {
    read: () =>
      readFile(file)
        .then(deserialize)
        .catch(() => null),
    write: async (value) => writeWhole(file, serialize(value)),
    clear: () => rm(file, { force: true }),
  };
}
