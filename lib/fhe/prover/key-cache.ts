import { createStore, del, get, set } from 'idb-keyval';
import { type Deployment, sourceId } from '../../chain/deployment';
import type { KeyCache } from '../encryption';

interface Entry {
  deployment: string;
  value: unknown;
}

/**
 * Keeps a network's public keys in IndexedDB, which a worker can reach. There is one
 * entry for each chain, and it serves only the deployment and the URLs that it was fetched for. The cache
 * is an optimization, so its failures are misses.
 */
export function keyCacheFor(deployment: Deployment): KeyCache {
  const store = createStore('public-keys-v1', 'keys');
  const id = sourceId(deployment);
  const miss = (): undefined => undefined;
  return {
    async read() {
      const entry = await get<Entry>(deployment.chainId, store).catch(miss);
      return entry?.deployment === id ? entry.value : null;
    },
    write: (value) => set(deployment.chainId, { deployment: id, value } satisfies Entry, store).catch(miss),
    clear: () => del(deployment.chainId, store).catch(miss),
  };
}
