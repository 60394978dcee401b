import { createHash } from 'node:crypto';
import { join } from 'node:path';

export interface KeyFiles {
  /** Everything that `--reset` removes. */
  secrets: string;
  clientKey: string;
  /** Named for its client key, so that the two can never be paired wrongly. */
  publicKeyOf(clientKey: Uint8Array): string;
  /** Public, independent of the keys and slow to make, so it outlives a reset. */
  crs: string;
}

/** Where the default tier caches its keys. The `v1` in each name is the format's version. */
export function keyFiles(folder: string): KeyFiles {
  const secrets = join(folder, 'plain-keys-v1');
  return {
    secrets,
    clientKey: join(secrets, 'client-key'),
    publicKeyOf: (clientKey) =>
      join(secrets, `public-key-${createHash('sha256').update(clientKey).digest('hex').slice(0, 16)}`),
    crs: join(folder, 'crs-v1'),
  };
}
