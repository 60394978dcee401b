import type { Address } from 'viem';
import { createKeyedQueue } from '../base/keyed-queue';
import { readChainTime } from '../chain/node/chain-time';
import { chainReaderOf } from '../chain/node/clients';
import { DecryptionRefusedError } from '../fhe/errors';
import type { FheHost } from '../fhe/host';
import { opensGames } from '../fhe/scope';
import { issuePermit, scopeOfGame } from './issue';
import type { Permit, PermitHolder, PermitState } from './records';
import { isInForce } from './status';

/** A permit that cannot be revoked is kept short. */
const lifetimeSecondsOn = ({ traits }: FheHost): number => (traits.revokesOwnPermits ? 30 : 7) * 24 * 60 * 60;

/** Long enough to finish the request that the permit is fetched for. */
const MARGIN_SECONDS = 10;

/** Two games that find no permit must not both raise a prompt. */
const runExclusively = createKeyedQueue();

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

/** The player's active permit. If it is missing, spent by the chain's time `now`, or `refused`, a new one takes its place. */
export function ownPermit(holder: PermitHolder, now: number, refused?: Permit): Promise<Permit> {
  return runExclusively(`${holder.network.deployment.contracts.acl} ${holder.player}`, async () => {
    const { vault, network, player } = holder;
    const current = activePermit(vault.state, network.deployment.contracts.acl, player);
    const isUsable =
      current && current.id !== refused?.id && opensGames(current.scope, network.deployment.contracts.factory);
    if (isUsable && isInForce(current, now + MARGIN_SECONDS)) return current;

    const expiration = (await readChainTime(network)) + lifetimeSecondsOn(network.host);
    const permit = await issuePermit(holder, { name: 'Game permit', expiration, scope: scopeOfGame(network) });
    await vault.update((state) => {
      state.permits.list.push(permit);
      activatePermit(state, permit);
    });
    return permit;
  });
}

/** Runs `read` with the player's permit, and once more with a new one if the network no longer honours it. */
export async function withOwnPermit<T>(holder: PermitHolder, read: (permit: Permit) => Promise<T>): Promise<T> {
  // The network says if it has expired since the last block that we saw, which saves asking for the time.
  const permit = await ownPermit(holder, chainReaderOf(holder.network.reader)?.seen?.timestamp ?? 0);
  try {
    return await read(permit);
  } catch (error) {
    if (!(error instanceof DecryptionRefusedError && error.blamesPermit)) throw error;
    return read(await ownPermit(holder, 0, permit));
  }
}
