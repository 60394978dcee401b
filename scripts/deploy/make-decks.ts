import { MAX_DECKS, readPool } from '../../lib/chain/contracts/supply';
import type { Network, Wallet } from '../../lib/chain/node/clients';
import { estimateDraw, makeDeckCall } from '../../lib/chain/send/draw-gas';
import { withMargin } from '../../lib/chain/send/gas-rules';
import { parseCountFlag } from '../flag-values';
import { sendOnce } from './resuming-sender';

/** The Daily holds one deck all day, and two are enough for a group of friends. */
export const DEFAULT_DECKS = 3;

/** Reads the value of `--decks`. */
export const parseDecks = (text: string | undefined): number | undefined =>
  parseCountFlag('--decks', text, 0, MAX_DECKS);

/** Makes decks until the pool has `decks` of them. The chain keeps count, so a later run goes on where this stopped. */
export async function makeDecks(network: Network, wallet: Wallet, decks: number, signal: AbortSignal): Promise<void> {
  const { reader } = network;
  const call = makeDeckCall(network);
  let pool = await readPool(network);
  while (pool.decks < decks) {
    signal.throwIfAborted();
    const before = pool;
    const { gas, block } = await estimateDraw(reader, wallet.account.address, call);
    async function isDone(): Promise<boolean> {
      pool = await readPool(network);
      return pool.steps > before.steps;
    }
    await sendOnce({ reader, wallet }, { call: () => ({ ...call, gas: withMargin(gas, block) }), isDone });
    if (pool.decks > before.decks) console.log(`Made ${pool.decks} of ${decks} decks`);
  }
}
