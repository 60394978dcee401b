// A game borrows a deck from the pool, and the deck can serve another game only once it has been given back.

import type { Address } from 'viem';
import { factoryOf } from '../chain/contracts/factory';
import { readGame } from '../chain/contracts/game';
import { gameAbi } from '../chain/contracts/generated/abis';
import { findAbandonedGames, holdsDeck, readPool } from '../chain/contracts/supply';
import { isDeclined, isOutOfFunds, isTransient } from '../chain/node/failures';
import type { Call } from '../chain/send/intent';
import { spendingQuestionOf } from '../chain/send/over-limit';
import type { FheNetwork, SignedValue } from '../fhe/host';
import { gameOf, type Session, seatOf, transactFor } from './session';

/** A start without a deck costs far more, so the wait outlasts a decryption service that is two blocks behind. */
const DECK_TIMEOUT_MS = 30_000;

/** One of the transactions that bring a deck back. */
export interface DeckStep {
  name: 'reveal' | 'return' | 'pass';
  call(): Promise<Call>;
  isDone(): Promise<boolean>;
}

async function readSignedIndex(network: FheNetwork, address: Address): Promise<SignedValue> {
  return network.fhe.decryptSigned((await readGame(network, address)).index, undefined, DECK_TIMEOUT_MS);
}

/** The call that gives back the deck of a game that has been revealed. */
export async function returnDeckCall(network: FheNetwork, address: Address): Promise<Call> {
  return {
    ...factoryOf(network),
    functionName: 'returnDeck',
    args: [address, await readSignedIndex(network, address)],
  };
}

/** The transaction that makes a game's word public. */
export const revealStep = (network: FheNetwork, address: Address): DeckStep => ({
  name: 'reveal',
  call: async () => ({ address, abi: gameAbi, functionName: 'revealWord' }),
  isDone: async () => (await readGame(network, address)).revealed,
});

/** The transactions that bring a game's deck back, in order. Anyone may send them once the game may be revealed. */
export function deckSteps(network: FheNetwork, address: Address): DeckStep[] {
  return [
    revealStep(network, address),
    {
      name: 'return',
      call: () => returnDeckCall(network, address),
      isDone: async () => !(await holdsDeck(network, address)),
    },
  ];
}

/** Sends the transactions for the deck that `holder` has, and records them with the stored game `id`. */
async function takeDeckSteps(session: Session, id: string, holder: Address, steps: DeckStep[]): Promise<void> {
  for (const { name, ...intent } of steps) {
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
    await takeDeckSteps(session, id, address, deckSteps(session.network, address));
    return true;
  } catch (error) {
    if (isTransient(error) && !isOutOfFunds(error) && !spendingQuestionOf(error)) throw error;
    return false;
  }
}

/**
 * Gives a game that has no word the deck of an abandoned game, for a quarter of what a draw would cost. So a pool goes on
 * working when no operator looks after it. Returns whether the game got a deck.
 */
export async function recoverDeckFor(session: Session, id: string, address: Address): Promise<boolean> {
  const { network } = session;
  const [holder] = await findAbandonedGames(network, await readPool(network));
  if (!holder) return false;
  const pass: DeckStep = {
    name: 'pass',
    async call() {
      const args = [holder, await readSignedIndex(network, holder), address];
      return { ...factoryOf(network), functionName: 'passDeck', args };
    },
    isDone: async () => (await readGame(network, address)).word !== null,
  };
  try {
    await takeDeckSteps(session, id, holder, [revealStep(network, holder), pass]);
    return true;
  } catch (error) {
    // The deck only saves gas, so nothing but the player's own will may keep the game from its draw.
    if (isDeclined(error) || spendingQuestionOf(error)) throw error;
    return false;
  }
}
