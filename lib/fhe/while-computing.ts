import { retry } from '../base/retry';
import type { Handle } from '../chain/hex';
import { fetchProgress } from '../chain/local-devnet/client';
import type { Network } from '../chain/node/clients';
import { NotComputedError } from './errors';

/** On ciphertexts a draw takes minutes. Patience does not run out while a devnet shows that a handle is on the way. */
export function whileComputing<T>(
  { deployment }: Network,
  handles: readonly Handle[],
  read: () => Promise<T>,
): Promise<T> {
  let wasComputing = deployment.tier === 'fhe';
  return retry(read, async (error) => {
    if (!(error instanceof NotComputedError && wasComputing)) throw error;
    const progress = await Promise.all(handles.map((handle) => fetchProgress(deployment.urls.rpc, handle)));
    // A value may have become ready just after the read gave up, so one more read follows even if none is in progress.
    wasComputing = progress.some(Boolean);
    return 0;
  });
}
