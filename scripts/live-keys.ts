import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { projectPath } from '../devnet/project';
import { writeWhole } from '../devnet/storage/write-whole';
import type { Deployment } from '../lib/chain/deployment';
import type { KeyCache } from '../lib/fhe/encryption';
import { hostNameOf } from '../lib/fhe/host-name';

/** The folder in which the live tests keep each network's public keys. */
export const LIVE_KEYS = projectPath('.cache/live-keys');

/** Keeps a network's public key and CRS between runs of the live tests. Another deployment fetches them again. */
export function liveKeyCache({ chainId, host, contracts }: Deployment): KeyCache {
  const file = join(LIVE_KEYS, `${hostNameOf({ host })}-${chainId}.bin`);
  return {
    async read() {
      const entry = await readFile(file)
        .then(deserialize)
        .catch(() => undefined);
      return entry?.factory === contracts.factory ? entry.value : null;
    },
    write: async (value) => writeWhole(file, serialize({ factory: contracts.factory, value })),
    clear: () => rm(file, { force: true }),
  };
}
