// The factory lists its Relayed games, oldest first. A game's index in that list is its place.

import { type Address, type Hash, parseEventLogs } from 'viem';
import type { Network } from '../node/clients';
import { BehindError } from '../node/failures';
import { factoryOf } from './factory';
import type { ChainGame } from './game';
import { readBlocks, readLogsAt } from './game-logs';
import { gameAbi } from './generated/abis';

const GAMES_PER_PAGE = 100;

/** How many of the last games count as recent. */
export const RECENT_GAMES = 12;

/** One entry in the list of Relayed games. */
export interface ListedGame {
  address: Address;
  place: number;
}

/** Counts a deployment's Relayed games. */
export async function countRelayedGames(network: Network): Promise<number> {
  return Number(await network.reader.readContract({ ...factoryOf(network), functionName: 'relayedCount' }));
}

/** Reads the games from `from` up to, but not including, `end`. Each page gives the place where the next begins. */
export async function* listRelayedGames(
  network: Network,
  from: number,
  end: number,
): AsyncGenerator<{ games: ListedGame[]; next: number }> {
  for (let offset = from; offset < end; offset += GAMES_PER_PAGE) {
    const args = [BigInt(offset), BigInt(Math.min(GAMES_PER_PAGE, end - offset))] as const;
    const page = await network.reader.readContract({ ...factoryOf(network), functionName: 'relayedGames', args });
    yield { games: page.map((address, index) => ({ address, place: offset + index })), next: offset + page.length };
  }
}

/** Finds the transaction that created a Relayed game. */
export async function findCreation(network: Network, { address, invitee }: ChainGame): Promise<Hash> {
  const [block = 0] = await readBlocks(network, address, invitee ?? undefined);
  return (await readLogsAt(network, address, block))[0].transactionHash;
}

/** Finds the transaction in which the relayer gave a game its word. The game must have one. */
export async function findSubmission(network: Network, { address }: ChainGame): Promise<Hash> {
  // The word's arrival is the first of the game's own events.
  const [block = 0] = await readBlocks(network, address);
  const logs = await readLogsAt(network, address, block);
  const [submitted] = parseEventLogs({ abi: gameAbi, eventName: 'WordSubmitted', logs });
  if (!submitted) throw new BehindError();
  return submitted.transactionHash;
}
