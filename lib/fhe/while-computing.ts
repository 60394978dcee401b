import type { Handle } from '../chain/hex';
import { fetchProgress } from '../chain/local-devnet/client';
import type { Network } from '../chain/node/clients';
import { NotComputedError } from './errors';

/** On ciphertexts a draw takes minutes. Patience does not run out while a devnet shows that a handle is on the way. */
export async function whileComputing<T>(
  { deployment }: Network,
  handles: readonly Handle[],
  read: () => Promise<T>,
): Promise<T> {
  for (let wasComputing = deployment.tier === 'fhe'; ; ) {
    try {
      return await read();
    } catch (error) {
      if (!(error instanceof NotComputedError && wasComputing)) throw error;
      wasComputing = (await Promise.all(handles.map((handle) => fetchProgress(deployment.urls.rpc, handle)))).some(
        Boolean,
      );
    }
  }
}
