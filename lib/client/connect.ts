import type { Address, LocalAccount } from 'viem';
import { NodeVerdictError } from '../base/errors';
import type { Deployment } from '../chain/deployment';
import { deploymentId, isOutdated } from '../chain/deployment';
import type { Network, Wallet } from '../chain/node/clients';
import { chainReaderOf } from '../chain/node/clients';
import { withFheHost } from '../fhe/hosts';
import { findSeat, newSeat } from '../play/seat';
import type { Session } from '../play/session';
import type { Store } from '../vault/layout';
import { openPlayWallet } from '../wallet/play-wallet';
import type { ClientMemory } from './memory';
import type { ClientData } from './store';
import { verifyContracts } from './verify-contracts';

/** An account that gives the client its own wallet, such as one whose key MetaMask holds. */
export interface Player {
  address: Address;
  /** Whether the wallet signs with no prompt. */
  signsUnasked: boolean;
  /** May prompt. It is called only when there is something to sign. */
  openWallet(network: Network): Promise<Wallet>;
}

/** What it takes to connect. */
export interface Connection<Data extends ClientData> {
  deployment: Deployment;
  player: Player;
  store: Store<Data>;
  memory: ClientMemory;
  provesWins(): boolean;
}

/** A player whose key is in this program. It signs for this chain alone, and within the spending limits. */
export function localPlayer(key: LocalAccount, store: Store<ClientData>, usesSponsor: boolean): Player {
  return {
    address: key.address,
    signsUnasked: true,
    openWallet: async (network) =>
      Object.assign(openPlayWallet({ network, key, store }), {
        sponsor: usesSponsor ? network.deployment.sponsor : undefined,
      }),
  };
}

/**
 * Gives the player a seat on the deployment, checks its contracts, and returns a session whose reads start from the
 * newest block. Earlier contracts are not checked, since no game starts on them.
 */
export async function connect<Data extends ClientData>({
  deployment,
  player,
  store,
  memory,
  provesWins,
}: Connection<Data>): Promise<Session<Data>> {
  const { address, signsUnasked } = player;
  const id = deploymentId(deployment);
  const network = await withFheHost(memory.networkOf(deployment));
  if (!findSeat(store.state, id, address))
    await store.update((data) => findSeat(data, id, address) ?? data.seats.push(newSeat(id, address)));
  chainReaderOf(network.reader)?.refresh(findSeat(store.state, id, address)?.height);

  if (!isOutdated(deployment)) {
    const verdict = await verifyContracts(network, memory.verdictOn(deployment));
    memory.keepVerdict(verdict);
    if (verdict.status === 'refused') {
      memory.forget(deployment);
      throw new NodeVerdictError(verdict.detail);
    }
  }
  const wallet = (): Promise<Wallet> => player.openWallet(network);
  return { store, network, pads: memory.pads, player: address, signsUnasked, provesWins, wallet };
}
