import { DEVNET_CHAIN_ID } from '../../chain/local-devnet/constants';
import { findAddedNetwork } from '../../networks/records';
import type { State } from './state';

/** The id of the current network's chain, which is known even before that network has been reached. */
export function currentChainId(state: State): number {
  return (findAddedNetwork(state)?.deployment ?? state.network)?.chainId ?? DEVNET_CHAIN_ID;
}
