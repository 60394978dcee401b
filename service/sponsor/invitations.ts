// With `--invite`, the sponsor pays only for members. A newcomer becomes one by joining a member's Challenge or race, or
// the operator's own Challenge. The factory checks each such call's ticket, so the service needs no secret of its own,
// and nothing from a provider but the operation.

import type { Address } from 'viem';
import { findSharedGame } from '../../lib/chain/contracts/factory';
import { readGame } from '../../lib/chain/contracts/game';
import { findRace, readStandings } from '../../lib/chain/contracts/race';
import type { Network } from '../../lib/chain/node/clients';
import { isRevert } from '../../lib/chain/node/failures';
import type { Books } from '../books/schema';
import type { PlayerCall } from './gameplay';
import { Refusal } from './operation';

const uninvited = (): Refusal => new Refusal("It pays only for invited players. Open a friend's link, and play that.");

async function findHost(network: Network, invitation: NonNullable<PlayerCall['invitation']>): Promise<Address | null> {
  if ('race' in invitation) {
    const race = await findRace(network, invitation.race);
    return (race && (await readStandings(network, race)).racers[0]?.player) ?? null;
  }
  const challenge = await findSharedGame(network, 'challenge', invitation.challenge);
  return challenge && (await readGame(network, challenge)).setter;
}

/**
 * Returns the member whose invitation a newcomer's first call holds, or null if it is the operator's.
 *
 * @throws {Refusal} If it holds neither.
 */
export async function findInviter(
  network: Network,
  { members, welcome }: Books,
  newcomer: Address,
  [call]: PlayerCall[],
): Promise<Address | null> {
  if (!call?.invitation) throw uninvited();
  const { invitation, data } = call;
  const [host] = await Promise.all([
    findHost(network, invitation),
    network.reader
      .call({ account: newcomer, to: network.deployment.contracts.factory, data })
      .catch((error: unknown) => Promise.reject(isRevert(error) ? uninvited() : error)),
  ]);
  if ('challenge' in invitation && invitation.challenge === welcome?.number) return null;
  if (!host || !members[host]?.hasPlayed) throw uninvited();
  return host;
}

/** @throws {Refusal} If a member has brought in `limit` players already. */
export function checkMayInvite({ members }: Books, member: Address, limit: number): void {
  if (Object.values(members).filter(({ invitedBy }) => invitedBy === member).length >= limit)
    throw new Refusal('Your friend has no invitations left. Ask another player.');
}
