import { retry } from '../base/retry';
import type { Handle } from '../chain/hex';
import { fetchProgress } from '../chain/local-devnet/client';
import type { Network } from '../chain/node/clients';
import { NotComputedError } from './errors';

/**
 * Repeats a read that has timed out, for as long as the devnet reports that it is computing one of the handles. On real
 * ciphertexts a draw takes minutes, which is longer than a read's timeout.
 */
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
