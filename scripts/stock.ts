// The part of `serve` that looks after the pool, for a pool of a fixed size and on a budget for one run.

import { setTimeout as sleep } from 'node:timers/promises';
import type { Hex } from 'viem';
import { formatEther } from 'viem';
import { privateKeyToAddress } from 'viem/accounts';
import { ExplainedError } from '../lib/base/errors';
import { readSupply, type Supply } from '../lib/chain/contracts/supply';
import { describeError } from '../lib/chain/describe-error';
import type { Network } from '../lib/chain/node/clients';
import { pollIntervalOf } from '../lib/chain/node/clients';
import { isOutOfFunds, isTransient } from '../lib/chain/node/failures';
import { DrawTooLargeError } from '../lib/chain/send/draw-gas';
import { openFheNetwork } from '../lib/fhe/hosts';
import { DEVNET_ID } from '../lib/networks/records';
import { Ledger } from '../service/books/ledger';
import { BudgetSpentError, budgetedWallet, settleOwnSpending } from '../service/books/own-spending';
import { emptyBooks } from '../service/books/schema';
import { DEFAULT_SPARE_DECKS } from '../service/keeper/demand';
import { type Goals, nextPoolTask, type Task } from '../service/keeper/pool';
import { sendChore } from '../service/keeper/send';
import { findDeployment } from './deploy/files';
import { DEFAULT_DECKS, parseDecks } from './deploy/make-decks';
import { keyFrom } from './deploy/target';
import { parseCountFlag, parseEtherFlag } from './flag-values';

const MAX_WORDS = 1000;

/** With nothing to do, the chain is checked once in this many of its polling intervals. */
const IDLE_POLL_FACTOR = 4;

function describeState({ pool, wordsInStock }: Supply, goals: Goals, ledger: Ledger): string {
  const spent = ledger.books.budget - ledger.room;
  return [
    `${pool.free} of ${pool.decks} decks are free.`,
    goals.words > 0 && `${wordsInStock} of ${goals.words} words are ready.`,
    `${formatEther(spent)} ETH is spent, of ${formatEther(ledger.books.budget)}`,
  ]
    .filter(Boolean)
    .join(' ');
}

async function send(network: Network, key: Hex, ledger: Ledger, task: Task): Promise<void> {
  await sendChore(network, budgetedWallet(network, key, ledger, task.purpose), task).catch((error: unknown) => {
    const isSpent = error instanceof BudgetSpentError;
    throw isSpent
      ? new ExplainedError(`The budget has no room for ${task.name}. Run this again to spend more.`)
      : error;
  });
}

interface Flags {
  network?: string;
  decks?: string;
  words?: string;
  budget?: string;
  once?: boolean;
}

/** Looks after the pool until the command is stopped, or with `once` until nothing is left to do. */
export async function run({ network: name = DEVNET_ID, once, ...flags }: Flags, signal: AbortSignal): Promise<void> {
  if (flags.budget === undefined)
    throw new ExplainedError('Give --budget ETH: the most that this run may spend, such as 0.1.');
  const budget = parseEtherFlag('--budget', flags.budget);
  const words = parseCountFlag('--words', flags.words, 1, MAX_WORDS) ?? 0;
  // A run that asks only for words spends nothing on new decks.
  const decks = parseDecks(flags.decks) ?? (words > 0 ? 0 : DEFAULT_DECKS);
  const goals = { spare: DEFAULT_SPARE_DECKS, minDecks: decks, maxDecks: decks, words };
  const key = keyFrom(process.env, 'STOCK_PRIVATE_KEY', 'the account that pays for the decks and the words');
  const network = await openFheNetwork(await findDeployment(name));
  const account = privateKeyToAddress(key);
  const ledger = new Ledger(emptyBooks({ account, budget }));
  let lastLine = '';
  const logIfNew = (line: string): void => {
    if (line !== lastLine) console.log(line);
    lastLine = line;
  };

  while (!signal.aborted) {
    try {
      const [supply] = await Promise.all([readSupply(network), settleOwnSpending(network, ledger)]);
      logIfNew(describeState(supply, goals, ledger));
      const task = await nextPoolTask(network, supply, goals);
      if (task) {
        await send(network, key, ledger, task);
        continue;
      }
      if (once) return;
    } catch (error) {
      if (isOutOfFunds(error))
        throw new ExplainedError(`The account of STOCK_PRIVATE_KEY, ${account}, has too little ETH. Send it some.`);
      if (error instanceof DrawTooLargeError)
        throw new ExplainedError(
          'A draw takes more gas than this chain allows in one transaction. The doctor says more.',
        );
      if (once || !isTransient(error)) throw new ExplainedError(describeError(error));
      logIfNew(`${describeError(error)} Trying again.`);
    }
    await sleep(IDLE_POLL_FACTOR * pollIntervalOf(network.reader), undefined, { signal });
  }
}
