// How a player gets a seat in a race: by starting it, by its invitation, or as a player of the race before it.

import { type Address, type Hex, stringToHex } from 'viem';
import { factoryOf } from '../../chain/contracts/factory';
import { findRace, findRematch, readStandings, type Standings } from '../../chain/contracts/race';
import { keyOf, signTicket } from '../../chain/contracts/ticket';
import type { Network } from '../../chain/node/clients';
import type { Call } from '../../chain/send/intent';
import { RACER_NAME_BYTES } from '../../game/racer-names';
import { GameError, NoSeatError } from '../reasons';
import type { RaceEntry } from '../records';
import type { Session } from '../session';

/** Whether the player has a seat in a race. */
export const isSeated = ({ racers }: Standings, player: Address): boolean =>
  racers.some((racer) => racer.player === player);

/** @throws {NoSeatError} Unless the player has a seat, or can take one. */
export function checkHasSeat(standings: Standings, player: Address): void {
  const { isOver, isClosed, racers, seats } = standings;
  if (isSeated(standings, player)) return;
  if (isOver) throw new NoSeatError({ code: 'race-over' });
  if (isClosed) throw new NoSeatError({ code: 'race-closed' });
  if (racers.length >= seats) throw new NoSeatError({ code: 'race-full', seats });
}

/** Finds the race of an invitation's secret, and throws unless the player has a seat in it or can take one. */
export async function checkRace(
  { network, player }: Session,
  secret: Hex,
): Promise<{ address: Address; standings: Standings }> {
  const address = await findRace(network, keyOf(secret));
  if (!address) throw new GameError({ code: 'unknown-race' });
  const standings = await readStandings(network, address);
  checkHasSeat(standings, player);
  return { address, standings };
}

/** Finds the race that an entry is for. Returns null if that race has not been started yet. */
export function findEnteredRace(network: Network, entry: RaceEntry): Promise<Address | null> {
  return entry.kind === 'rematch' ? findRematch(network, entry.previous) : findRace(network, keyOf(entry.secret));
}

/** Builds the call that seats the player, and that starts the race if need be. */
export async function entryCall(
  { network, player }: Pick<Session, 'network' | 'player'>,
  entry: RaceEntry,
  nonce: number,
): Promise<Call> {
  const factory = factoryOf(network);
  if (entry.kind === 'rematch') return { ...factory, functionName: 'joinRematch', args: [entry.previous, nonce] };
  const ticket = await signTicket(network.deployment, entry.secret, player);
  const args = [keyOf(entry.secret), ticket, stringToHex(entry.name, { size: RACER_NAME_BYTES })];
  return entry.kind === 'creator'
    ? { ...factory, functionName: 'createRace', args: [...args, entry.terms, nonce] }
    : { ...factory, functionName: 'joinRace', args: [...args, nonce] };
}
