import type { HostTraits } from '../../../lib/fhe/host';
import { useView } from './client';

/** Returns what the current network's FHE host can do, or `undefined` while the vault is locked. */
export function useTraits(): HostTraits | undefined {
  const view = useView();
  return view?.vault === 'open' ? view.network : undefined;
}
