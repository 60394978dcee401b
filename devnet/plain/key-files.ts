import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { keysFolder } from '../storage/data-folder';

export interface KeyFiles {
  clientKey: string;
  /** Named for its client key, so that the two can never be paired wrongly. */
  publicKeyOf(clientKey: Uint8Array): string;
}

/** Where the default tier caches its keys. */
export function keyFiles(folder: string): KeyFiles {
  const secrets = keysFolder(folder, 'plain');
  return {
    clientKey: join(secrets, 'client-key'),
    publicKeyOf: (clientKey) =>
      join(secrets, `public-key-${createHash('sha256').update(clientKey).digest('hex').slice(0, 16)}`),
  };
}
