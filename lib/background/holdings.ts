import { deploymentId } from '../chain/deployment';
import type { AddedNetwork } from '../networks/records';
import { emptyHoldings, type Holdings, type State } from './state';

export function findAddedNetwork({ networks }: State, id: string = networks.current): AddedNetwork | undefined {
  return networks.added.find(({ deployment }) => deploymentId(deployment) === id);
}

/** What the state holds for its current network. */
export function holdingsOf({ accounts, permits, seats, history, network }: Holdings): Holdings {
  return { accounts, permits, seats, history, network };
}

/**
 * Shelves all that belongs to the current network, and brings out another's. No other code sees the
 * shelf, so an account, a permit, a pad or a game cannot cross from one network to the next.
 */
export function switchNetwork(state: State, id: string): void {
  const { networks } = state;
  if (id === networks.current) return;
  networks.shelf[networks.current] = holdingsOf(state);
  Object.assign(state, networks.shelf[id] ?? emptyHoldings());
  delete networks.shelf[id];
  networks.current = id;
}

/** Whether the current network's host has gaps that the player has not yet been told of. */
export function mustWarnOfGaps(state: State): boolean {
  const added = findAddedNetwork(state);
  return added !== undefined && added.gaps.length > 0 && !added.acceptsGaps;
}
