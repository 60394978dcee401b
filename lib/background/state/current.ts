import { deploymentId } from '../../chain/deployment';
import { DEVNET_CHAIN_ID } from '../../chain/local-devnet/constants';
import { ObsoleteError } from '../../play/reasons';
import type { Seat } from '../../play/records';
import { findSeat } from '../../play/seat';
import type { Store } from '../../vault/layout';
import type { NetworkData, State } from './state';

/** The data of the network that is being played on. */
export function currentData(state: State): NetworkData {
  const data = state.networks[state.currentNetwork];
  if (!data) throw new Error('The current network has no data.');
  return data;
}

/** The current network's data as a store. It throws once the network is switched, which stops unfinished work. */
export function currentStore(vault: Store<State>): Store<NetworkData> {
  const id = vault.state.currentNetwork;
  function dataIn(state: State): NetworkData {
    if (state.currentNetwork !== id) throw new ObsoleteError({ code: 'network-switched' });
    return currentData(state);
  }
  return {
    get state() {
      return dataIn(vault.state);
    },
    update: (change) => vault.update((state) => change(dataIn(state))),
  };
}

/** The active account's seat on the deployment that was last reached. */
export function activeSeat(data: NetworkData): Seat | undefined {
  return data.lastReached ? findSeat(data, deploymentId(data.lastReached), data.accounts.active) : undefined;
}

/** The id of a network's chain, which is known even before that network has been reached. */
export const chainIdOf = ({ added, lastReached }: NetworkData): number =>
  (added?.deployment ?? lastReached)?.chainId ?? DEVNET_CHAIN_ID;
