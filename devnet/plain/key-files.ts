import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { keysFolder } from '../storage/data-folder';

export interface KeyFiles {
  clientKey: string;
  /** Returns the public key's path. Its name holds a hash of the client key, so the two cannot be paired wrongly. */
  publicKeyOf(clientKey: Uint8Array): string;
}

/** Returns the paths at which the plain tier caches its keys. */
export function keyFiles(folder: string): KeyFiles {
  const secrets = keysFolder(folder, 'plain');
  return {
    clientKey: join(secrets, 'client-key'),
    publicKeyOf: (clientKey) =>
      join(secrets, `public-key-${createHash('sha256').update(clientKey).digest('hex').slice(0, 16)}`),
  };
}
