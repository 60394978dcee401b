import type { Address } from 'viem';
import { findAbandonedGames, type Supply } from '../../lib/chain/contracts/supply';
import { revertName } from '../../lib/chain/node/failures';
import { makeDeckCall, stockCall } from '../../lib/chain/send/draw-gas';
import type { FheNetwork } from '../../lib/fhe/host';
import { deckSteps } from '../../lib/play/decks';
import type { Budget } from './budget';

/** How many decks the pool is to have, and how many words the stock. */
export interface Goals {
  decks: number;
  words: number;
}

/** A recovery meets these if someone else has done it first, or if the game's player has moved again. */
const OVERTAKEN = ['AlreadyRevealed', 'NoDeckHeld', 'BoardNotFinished'];

/** Sends the next transaction that recovers a game's deck. */
async function recover(network: FheNetwork, budget: Budget, game: Address): Promise<void> {
  for (const step of deckSteps(network, game)) {
    if (await step.isDone()) continue;
    try {
      await budget.send(await step.call(), 'recovering a deck');
    } catch (error) {
      if (!OVERTAKEN.includes(revertName(error) ?? '')) throw error;
    }
    return;
  }
}

/** Sends one transaction: to recover a deck, or else to make one, or else to stock a word. Returns false if none is due. */
export async function doNextTask(network: FheNetwork, budget: Budget, supply: Supply, goals: Goals): Promise<boolean> {
  const { pool, wordsInStock } = supply;
  const [abandoned] = await findAbandonedGames(network, pool);
  if (abandoned) await recover(network, budget, abandoned);
  else if (pool.decks < goals.decks) await budget.send(makeDeckCall(network), 'the rest of another deck');
  else if (wordsInStock < goals.words) await budget.send(stockCall(network), 'another word');
  else return false;
  return true;
}
