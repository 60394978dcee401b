import { deploymentId } from '../chain/deployment';
import { type AddedNetwork, DEVNET_ID, findAddedNetwork } from '../networks/records';
import { emptyHoldings, type Holdings, type State } from './state';

/** What the state holds for its current network. */
export function holdingsOf({ accounts, permits, seats, history, spending, payments, network }: Holdings): Holdings {
  return { accounts, permits, seats, history, spending, payments, network };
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

/** In a package for one network, that takes the devnet's place. An update of the package may bring new URLs for it. */
export function adoptBuiltIn(state: State, builtIn: AddedNetwork | null | undefined): void {
  if (!builtIn) return;
  const id = deploymentId(builtIn.deployment);
  const known = findAddedNetwork(state, id);
  if (!known) state.networks.added.push(structuredClone(builtIn));
  else if (JSON.stringify(known.deployment) !== JSON.stringify(builtIn.deployment))
    known.deployment = builtIn.deployment;
  if (state.networks.current === DEVNET_ID) switchNetwork(state, id);
}
