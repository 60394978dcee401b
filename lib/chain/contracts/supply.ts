// A new game borrows a deck from the factory's pool, or else takes a word from its stock, or else has one drawn in steps.

import { type Address, zeroAddress } from 'viem';
import { readChainTime } from '../node/chain-time';
import type { Network } from '../node/clients';
import { readBoard } from './board';
import { factoryOf } from './factory';
import { readGame } from './game';

/** A game's own player gets this long to give its deck back, before anyone else does it for them. */
export const GRACE_SECONDS = 5 * 60;

const LOANS_PER_READ = 100;

/** Only this many decks are looked through. A node can claim that a pool has any number. */
export const MAX_DECKS = 1000;

/** The state of the pool of decks. It mirrors `IWordSupply.Pool`. */
export interface Pool {
  decks: number;
  free: number;
  /** How often `makeDeck` has been called. */
  steps: number;
  /** How many games have asked for a word. */
  starts: number;
  /** The chain time at which a game last started without a word. */
  ranOutAt: number;
}

/** How far a game's draw is. It mirrors `IWordSupply.PendingDraw`. */
export interface PendingDraw {
  stepsLeft: number;
  steps: number;
  /** Whether no other game ran out of words just before this one. */
  isAlone: boolean;
}

/** Where a game gets its word. */
export type WordSource = 'deck' | 'stock' | 'draw';

/** What a factory has ready for new games. */
export interface Supply {
  pool: Pool;
  wordsInStock: number;
  /** Where the next game would get its word. */
  next: WordSource;
}

/** Reads the state of the pool. */
export function readPool(network: Network, blockNumber?: bigint): Promise<Pool> {
  return network.reader.readContract({ ...factoryOf(network), functionName: 'getPool', blockNumber });
}

/** Reads what the factory has ready for new games. */
export async function readSupply(network: Network): Promise<Supply> {
  const [pool, words] = await Promise.all([
    readPool(network),
    network.reader.readContract({ ...factoryOf(network), functionName: 'wordsInStock' }),
  ]);
  const withoutDeck = words > 0n ? 'stock' : 'draw';
  return { pool, wordsInStock: Number(words), next: pool.free > 0 ? 'deck' : withoutDeck };
}

/** Reads how far a game's draw is. */
export function readDraw(network: Network, game: Address): Promise<PendingDraw> {
  return network.reader.readContract({ ...factoryOf(network), functionName: 'getDraw', args: [game] });
}

/** Whether a game has borrowed a deck that has not come back yet. */
export function holdsDeck(network: Network, game: Address): Promise<boolean> {
  return network.reader.readContract({ ...factoryOf(network), functionName: 'holdsDeck', args: [game] });
}

/** Whether recovering a game's deck would turn a board that still counts into practice. */
async function isStillOpen(network: Network, address: Address): Promise<boolean> {
  const { invitee, revealed } = await readGame(network, address);
  return invitee !== null && !revealed && (await readBoard(network, address, invitee)).status === 'playing';
}

/**
 * Finds the games whose decks anyone may bring back, and whose own players have not. Games that are over come before
 * those that are still open, and within each kind the one that has waited the longest comes first.
 */
export async function findAbandonedGames(network: Network, { decks }: Pool): Promise<Address[]> {
  const pages = Array.from({ length: Math.ceil(Math.min(decks, MAX_DECKS) / LOANS_PER_READ) }, (_, page) => {
    const args = [BigInt(page * LOANS_PER_READ), BigInt(LOANS_PER_READ)] as const;
    return network.reader.readContract({ ...factoryOf(network), functionName: 'getLoans', args });
  });
  const [now, ...loans] = await Promise.all([readChainTime(network), ...pages]);
  const games = loans
    .flat()
    .slice(0, MAX_DECKS)
    .filter(({ game, revealableAt }) => game !== zeroAddress && revealableAt <= now - GRACE_SECONDS)
    .sort((a, b) => Number(a.revealableAt - b.revealableAt))
    .map(({ game }) => game);
  const isOpen = await Promise.all(games.map((game) => isStillOpen(network, game)));
  return [...games.filter((_, index) => !isOpen[index]), ...games.filter((_, index) => isOpen[index])];
}
