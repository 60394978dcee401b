import type { Address } from 'viem';
import { createKeyedQueue } from '../base/keyed-queue';
import { keepersOf } from '../chain/contracts/factory';
import { readChainTime } from '../chain/node/chain-time';
import { chainReaderOf } from '../chain/node/clients';
import { perReader } from '../chain/node/per-reader';
import { DecryptionRefusedError } from '../fhe/errors';
import type { FheHost } from '../fhe/host';
import { covers } from '../fhe/scope';
import { issuePermit, scopeOfGame } from './issue';
import type { Permit, PermitHolder, PermitState } from './records';
import { isInForce } from './status';

/** The lifetime of the game's own permit. It is shorter on a host that cannot revoke such a permit. */
const lifetimeSecondsOn = ({ traits }: FheHost): number => (traits.revokesOwnPermits ? 30 : 7) * 24 * 60 * 60;

/** A permit must have this long left, so that it outlasts the request that it is fetched for. */
const MARGIN_SECONDS = 10;

/** Signing is queued for each account, so that two games that find no permit do not both raise a prompt. */
const queueOf = perReader(createKeyedQueue);

/** The permit that the game uses for an account on a network. */
export function activePermit({ permits }: PermitState, acl: Address, issuer: Address): Permit | undefined {
  return permits.list.find(
    (permit) => permit.acl === acl && permit.issuer === issuer && permits.active.includes(permit.id),
  );
}

/** Makes `permit` the one that the game uses for its issuer on its network. */
export function activatePermit(state: PermitState, { id, acl, issuer }: Permit): void {
  const previous = activePermit(state, acl, issuer)?.id;
  state.permits.active = [...state.permits.active.filter((other) => other !== previous), id];
}

/** The player's active permit, if it opens the game and is in force at chain time `now`. */
export function findOwnPermit({ store, network, player }: PermitHolder, now: number): Permit | undefined {
  const permit = activePermit(store.state, network.deployment.contracts.acl, player);
  const opensGame = permit && covers(permit.scope, keepersOf(network.deployment));
  return opensGame && isInForce(permit, now + MARGIN_SECONDS) ? permit : undefined;
}

/**
 * The player's active permit. A new one is signed if that is missing, is no longer in force at chain time `now`, or is
 * the one that the network has `refused`.
 */
export function ownPermit(holder: PermitHolder, now: number, refused?: Permit): Promise<Permit> {
  return queueOf(holder.network.reader)(holder.player, async () => {
    const { store, network } = holder;
    const current = findOwnPermit(holder, now);
    if (current && current.id !== refused?.id) return current;

    const expiration = (await readChainTime(network)) + lifetimeSecondsOn(network.host);
    const permit = await issuePermit(holder, { name: 'Game permit', expiration, scope: scopeOfGame(network) });
    await store.update((state) => {
      state.permits.list.push(permit);
      activatePermit(state, permit);
    });
    return permit;
  });
}

/** Runs `read` with the player's permit, and once more with a new one if the network no longer honours it. */
export async function withOwnPermit<T>(holder: PermitHolder, read: (permit: Permit) => Promise<T>): Promise<T> {
  // The last block's time will do, and saves a request: if the permit has expired since, the network says so.
  const permit = await ownPermit(holder, chainReaderOf(holder.network.reader)?.seen?.timestamp ?? 0);
  try {
    return await read(permit);
  } catch (error) {
    if (!(error instanceof DecryptionRefusedError && error.blamesPermit)) throw error;
    return read(await ownPermit(holder, 0, permit));
  }
}
