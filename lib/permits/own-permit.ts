import type { Address } from 'viem';
import type { State } from '../background/state';
import { createKeyedQueue } from '../base/keyed-queue';
import { DecryptionRefusedError } from '../fhe/cofhe-v1/patience';
import type { Session } from '../play/session';
import { expirationAfter } from './expiration';
import { issuePermit } from './issue';
import type { Permit } from './permit';
import { isInForce, nowInSeconds } from './status';

const LIFETIME_SECONDS = 30 * 24 * 60 * 60;

/** Long enough to finish the request that the permit is fetched for. */
const MARGIN_SECONDS = 10;

/** Two games that find no permit must not both raise a prompt. */
const inTurn = createKeyedQueue();

/** The permit that the game uses for an account on a network. */
export function activePermit({ permits }: State, acl: Address, issuer: Address): Permit | undefined {
  return permits.list.find(
    (permit) => permit.acl === acl && permit.issuer === issuer && permits.active.includes(permit.id),
  );
}

/** Makes `permit` the one that the game uses for its issuer on its network. */
export function activatePermit(state: State, { id, acl, issuer }: Permit): void {
  const previous = activePermit(state, acl, issuer)?.id;
  state.permits.active = [...state.permits.active.filter((other) => other !== previous), id];
}

/** The player's active permit. If it is missing, spent or `refused`, a new one takes its place. */
export function ownPermit(session: Session, refused?: Permit): Promise<Permit> {
  return inTurn(`${session.network.deployment.contracts.acl} ${session.player}`, async () => {
    const { vault, network, player } = session;
    const current = activePermit(vault.state, network.deployment.contracts.acl, player);
    if (current && current.id !== refused?.id && isInForce(current, nowInSeconds() + MARGIN_SECONDS)) return current;

    const expiration = await expirationAfter(network, LIFETIME_SECONDS);
    const permit = await issuePermit(session, { name: 'Game permit', expiration });
    await vault.update((state) => {
      state.permits.list.push(permit);
      activatePermit(state, permit);
    });
    return permit;
  });
}

/** Runs `read` with the player's permit, and once more with a new one if the network no longer honours it. */
export async function withOwnPermit<T>(session: Session, read: (permit: Permit) => Promise<T>): Promise<T> {
  const permit = await ownPermit(session);
  try {
    return await read(permit);
  } catch (error) {
    if (!(error instanceof DecryptionRefusedError && error.blamesPermit)) throw error;
    return read(await ownPermit(session, permit));
  }
}
