import type { Address } from 'viem';
import { findAbandonedGames, type Supply } from '../../lib/chain/contracts/supply';
import { readChainTime } from '../../lib/chain/node/chain-time';
import { makeDeckCall, stockCall } from '../../lib/chain/send/draw-gas';
import type { FheNetwork } from '../../lib/fhe/host';
import { deckSteps } from '../../lib/play/decks';
import type { Purpose } from '../books/schema';
import type { Chore } from './send';

/** A player whose game found no word takes up to this long to recover the first abandoned deck for it. */
const PLAYER_RECOVERY_SECONDS = 2 * 60;

/** What the pool and the stock should have. */
export interface Goals {
  /** How many decks should be free. An abandoned game loses its deck only while fewer are. */
  spare: number;
  /** A deck is made while the pool has fewer than `minDecks`, or has too few free and fewer than `maxDecks`. */
  minDecks: number;
  maxDecks: number;
  words: number;
}

/** A chore, with what it is charged to and a few words for it. */
export interface Task extends Chore {
  purpose: Purpose;
  name: string;
  /** The game that it is for, if any. */
  game?: Address;
}

async function nextRecovery(
  network: FheNetwork,
  { pool }: Supply,
  postponed: ReadonlySet<Address>,
): Promise<Task | undefined> {
  const [abandoned, now] = await Promise.all([findAbandonedGames(network, pool), readChainTime(network)]);
  const game = abandoned
    .slice(now < pool.ranOutAt + PLAYER_RECOVERY_SECONDS ? 1 : 0)
    .find((each) => !postponed.has(each));
  for (const step of game ? deckSteps(network, game) : [])
    if (!(await step.isDone())) return { ...step, purpose: 'upkeep', name: 'recovering a deck', game };
  return undefined;
}

/**
 * The next transaction that the pool needs: to recover a deck, or else to stock a word, or else to make a deck. The decks
 * of `postponed` games are left alone.
 */
export async function nextPoolTask(
  network: FheNetwork,
  supply: Supply,
  goals: Goals,
  postponed: ReadonlySet<Address> = new Set(),
): Promise<Task | undefined> {
  const { pool, wordsInStock } = supply;
  const isShort = pool.free < goals.spare;
  const recovery = isShort && (await nextRecovery(network, supply, postponed));
  if (recovery) return recovery;
  if (wordsInStock < goals.words) return { call: () => stockCall(network), purpose: 'upkeep', name: 'another word' };
  if (pool.decks >= (isShort ? goals.maxDecks : goals.minDecks)) return undefined;
  return { call: () => makeDeckCall(network), purpose: 'decks', name: 'the rest of another deck' };
}
