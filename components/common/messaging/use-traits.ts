import type { HostTraits } from '../../../lib/fhe/host';
import { useView } from './client';

/** How the current network's host differs from others. Undefined while the vault is locked. */
export function useTraits(): HostTraits | undefined {
  const view = useView();
  return view?.vault === 'open' ? view.network : undefined;
}
