// The benchmark's players are the product's own client, each with a new account.

import assert from 'node:assert';
import type { TransactionReceipt } from 'viem';
import { isAddressEqual, slice, toFunctionSelector } from 'viem';
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts';
import type { Devnet } from '../../../devnet/start-devnet';
import { readGame } from '../../../lib/chain/contracts/game';
import { factoryAbi, gameAbi } from '../../../lib/chain/contracts/generated/abis';
import type { Client, ClientOptions } from '../../../lib/client/create-client';
import { createClient } from '../../../lib/client/create-client';
import type { GameState } from '../../../lib/client/game-state';
import type { Word } from '../../../lib/game/word';
import { decodeWord } from '../../../lib/game/word';

/** The receipts of some transactions, by the function that each called. */
export type Receipts = Record<string, TransactionReceipt[]>;

const FUNCTION_NAMES = new Map(
  [...factoryAbi, ...gameAbi].flatMap((item) =>
    item.type === 'function' ? [[toFunctionSelector(item), item.name] as const] : [],
  ),
);

/** A client with a new account, which a faucet or a sponsor must pay for. */
export const newClient = (options: Omit<ClientOptions, 'account'>): Client =>
  createClient({ ...options, account: privateKeyToAccount(generatePrivateKey()) });

/** A client with a new account that has ETH, on a devnet in this process. */
export async function newPlayer(devnet: Devnet, options: Partial<ClientOptions> = {}): Promise<Client> {
  const client = newClient({ deployment: devnet.deployment, usesSponsor: false, ...options });
  await devnet.chain.fund(client.address);
  return client;
}

/** Reads a game's word from inside the devnet's evaluator. */
export async function wordOf(devnet: Devnet, { address }: GameState): Promise<Word> {
  const handle = address && (await readGame({ ...devnet.chain, deployment: devnet.deployment }, address)).word;
  assert(handle, 'The game has no word.');
  await devnet.catchUp();
  return decodeWord(Number(await devnet.evaluator.decrypt(handle)));
}

/** Plays these guesses, and returns the game after the last. */
export async function playWords(client: Client, started: GameState, words: readonly Word[]): Promise<GameState> {
  let game = started;
  for (const word of words) game = await client.guess({ game: game.id, word });
  return game;
}

/** Runs some of a player's actions, and returns their result with the receipts of the transactions that they sent. */
export async function withReceipts<Result>(
  { chain: { reader } }: Devnet,
  { address }: Client,
  work: () => Promise<Result>,
): Promise<[Result, Receipts]> {
  const first = await reader.getBlockNumber({ cacheTime: 0 });
  const result = await work();
  const last = await reader.getBlockNumber({ cacheTime: 0 });
  const receipts: Receipts = {};
  for (let blockNumber = first + 1n; blockNumber <= last; blockNumber++) {
    const { transactions } = await reader.getBlock({ blockNumber, includeTransactions: true });
    for (const { hash, input } of transactions.filter(({ from }) => isAddressEqual(from, address))) {
      // The only call that a player makes of another contract asks the FHE host to make a value public.
      const name = FUNCTION_NAMES.get(slice(input, 0, 4)) ?? 'publication';
      receipts[name] = [...(receipts[name] ?? []), await reader.getTransactionReceipt({ hash })];
    }
  }
  return [result, receipts];
}
