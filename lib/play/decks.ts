// A game borrows a deck from the pool, and the deck can serve another game only once it has been given back.

import type { Address } from 'viem';
import { factoryOf } from '../chain/contracts/factory';
import { readGame } from '../chain/contracts/game';
import { gameAbi } from '../chain/contracts/generated/abis';
import { findAbandonedGames, holdsDeck, readSupply } from '../chain/contracts/supply';
import { isDeclined, isOutOfFunds, isTransient } from '../chain/node/failures';
import type { Call } from '../chain/send/intent';
import { spendingQuestionOf } from '../chain/send/over-limit';
import type { FheNetwork } from '../fhe/host';
import type { Game } from './records';
import { gameOf, type Session, seatOf, transactFor } from './session';

/** A start without a deck costs far more, so the wait outlasts a decryption service that is two blocks behind. */
const DECK_TIMEOUT_MS = 30_000;

/** One of the transactions that bring a deck back. */
export interface DeckStep {
  name: 'reveal' | 'return';
  call(): Promise<Call>;
  isDone(): Promise<boolean>;
}

/** The call that gives back the deck of a game that has been revealed. */
export async function returnDeckCall(network: FheNetwork, address: Address): Promise<Call> {
  const { index } = await readGame(network, address);
  const args = [address, await network.fhe.decryptSigned(index, undefined, DECK_TIMEOUT_MS)];
  return { ...factoryOf(network), functionName: 'returnDeck', args };
}

/** The transactions that bring a game's deck back, in order. Anyone may send them once the game may be revealed. */
export function deckSteps(network: FheNetwork, address: Address): DeckStep[] {
  return [
    {
      name: 'reveal',
      call: async () => ({ address, abi: gameAbi, functionName: 'revealWord' }),
      isDone: async () => (await readGame(network, address)).revealed,
    },
    {
      name: 'return',
      call: () => returnDeckCall(network, address),
      isDone: async () => !(await holdsDeck(network, address)),
    },
  ];
}

/** Brings back the deck that `holder` has, and records the transactions with the stored game `id`. */
async function bringDeckBack(session: Session, id: string, holder: Address): Promise<void> {
  for (const { name, ...intent } of deckSteps(session.network, holder)) {
    if (await intent.isDone()) continue;
    await transactFor(session, gameOf(seatOf(session), id), { kind: 'deck', id: `${name} ${holder}` }, intent);
  }
}

/**
 * Gives back the deck of a finished game whose word may be revealed. Anyone can do that later, so the player is not
 * held to it if they decline, cannot pay, or would pass a spending limit. Returns whether the game now holds no deck.
 */
export async function returnOwnDeck(session: Session, id: string, address: Address): Promise<boolean> {
  if (!(await holdsDeck(session.network, address))) return true;
  try {
    await bringDeckBack(session, id, address);
    return true;
  } catch (error) {
    if (isTransient(error) && !isOutOfFunds(error) && !spendingQuestionOf(error)) throw error;
    return false;
  }
}

/**
 * Recovers an abandoned game's deck if a new game would otherwise make a plain draw, which costs five times as much. So
 * a pool goes on working when no operator looks after it.
 */
export async function freeDeckFor(session: Session, { id, attempt }: Game): Promise<void> {
  if (attempt && attempt.purpose.kind !== 'deck') return;
  const { pool, next } = await readSupply(session.network);
  if (next !== 'draw') return;
  const [abandoned] = await findAbandonedGames(session.network, pool);
  if (!abandoned) return;
  try {
    await bringDeckBack(session, id, abandoned);
  } catch (error) {
    // The deck only saves gas, so nothing but the player's own will may keep the game from starting without it.
    if (isDeclined(error) || spendingQuestionOf(error)) throw error;
  }
}
