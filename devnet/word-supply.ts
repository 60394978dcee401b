// The devnet does for its own game what an operator does with `npm run stock`.

import { setTimeout as sleep } from 'node:timers/promises';
import { Mutex } from 'async-mutex';
import type { Address } from 'viem';
import { factoryAbi } from '../lib/chain/contracts/generated/abis';
import { maxGasOf } from '../lib/chain/send/gas-rules';
import { confirm, type Deployer } from '../lib/deploy/contract-deployer';
import type { LocalChain } from './chain/local-chain';
import type { Evaluator } from './coprocessor/evaluator';

const IDLE_POLL_MS = 500;

async function callFactory(account: Deployer, address: Address, functionName: 'stockWord' | 'makeDeck'): Promise<void> {
  const gas = maxGasOf(await account.reader.getBlock());
  await confirm(account, await account.wallet.writeContract({ address, abi: factoryAbi, functionName, gas }));
}

/** Whether a factory's pool has fewer decks than `decks`. */
async function lacksDecks({ reader }: Pick<Deployer, 'reader'>, address: Address, decks: number): Promise<boolean> {
  return (await reader.readContract({ address, abi: factoryAbi, functionName: 'getPool' })).decks < decks;
}

/** Makes decks until a factory's pool has `decks` of them. */
export async function fillPool(account: Deployer, factory: Address, decks: number): Promise<void> {
  while (await lacksDecks(account, factory, decks)) await callFactory(account, factory, 'makeDeck');
}

/** What {@link fillPoolWhenIdle} needs of a running devnet. */
interface RunningChain {
  chain: LocalChain;
  evaluator: Evaluator;
  catchUp(): Promise<void>;
  signal: AbortSignal;
}

/**
 * Fills the pool a step at a time, whenever the evaluator has nothing else to compute. On ciphertexts a deck takes far
 * longer than a plain draw, so no game may borrow one that is still to be computed.
 */
export async function fillPoolWhenIdle(
  { chain, evaluator, catchUp, signal }: RunningChain,
  factory: Address,
  decks: number,
): Promise<void> {
  while (await lacksDecks(chain, factory, decks)) {
    await catchUp();
    if (evaluator.isIdle()) await callFactory(await chain.createAccount(), factory, 'makeDeck');
    await sleep(IDLE_POLL_MS, undefined, { signal });
  }
}

/** Returns a function that draws a word ahead if the factory has none in stock, for a game that finds no deck free. */
export function createWordStock(chain: LocalChain, factory: Address): () => Promise<void> {
  const mutex = new Mutex();
  return () =>
    mutex.runExclusive(async () => {
      const words = await chain.reader.readContract({
        address: factory,
        abi: factoryAbi,
        functionName: 'wordsInStock',
      });
      if (words === 0n) await callFactory(await chain.createAccount(), factory, 'stockWord');
    });
}
