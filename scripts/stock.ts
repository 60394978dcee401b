// Looks after a deployment's pool of decks and its stock of words, so that no player has to pay for a plain draw.

import { setTimeout as sleep } from 'node:timers/promises';
import { formatEther } from 'viem';
import { ExplainedError } from '../lib/base/errors';
import { readSupply, type Supply } from '../lib/chain/contracts/supply';
import { describeError } from '../lib/chain/describe-error';
import { keyWallet, pollIntervalOf } from '../lib/chain/node/clients';
import { isOutOfFunds, isTransient } from '../lib/chain/node/failures';
import { DrawTooLargeError } from '../lib/chain/send/draw-gas';
import { openFheNetwork } from '../lib/fhe/hosts';
import { DEVNET_ID } from '../lib/networks/records';
import { parseAmount } from '../lib/wallet/amount';
import { findDeployment } from './deploy/files';
import { DEFAULT_DECKS, parseDecks } from './deploy/make-decks';
import { keyFrom } from './deploy/target';
import { Budget } from './keeper/budget';
import { doNextTask, type Goals } from './keeper/next-task';

const MAX_WORDS = 1000;

/** With nothing to do, the chain is checked once in this many of its polling intervals. */
const IDLE_POLL_FACTOR = 4;

function parseBudget(text: string | undefined): bigint {
  if (text === undefined) throw new ExplainedError('Give --budget ETH: the most that this run may spend, such as 0.1.');
  try {
    return parseAmount(text);
  } catch (error) {
    throw new ExplainedError(`--budget is wrong. ${(error as Error).message}`);
  }
}

function parseWords(text: string): number {
  if (!/^[1-9]\d*$/.test(text) || Number(text) > MAX_WORDS)
    throw new ExplainedError(`--words takes a whole number from 1 to ${MAX_WORDS}.`);
  return Number(text);
}

function describeState({ pool, wordsInStock }: Supply, goals: Goals, { spent, total }: Budget): string {
  return [
    `${pool.free} of ${pool.decks} decks are free.`,
    goals.words > 0 && `${wordsInStock} of ${goals.words} words are ready.`,
    `${formatEther(spent)} ETH is spent, of ${formatEther(total)}`,
  ]
    .filter(Boolean)
    .join(' ');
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
  const total = parseBudget(flags.budget);
  const words = flags.words === undefined ? 0 : parseWords(flags.words);
  // A run that asks only for words spends nothing on new decks.
  const defaultDecks = words > 0 ? 0 : DEFAULT_DECKS;
  const goals = { decks: flags.decks === undefined ? defaultDecks : parseDecks(flags.decks), words };
  const key = keyFrom(process.env, 'STOCK_PRIVATE_KEY', 'the account that pays for the decks and the words');
  const network = await openFheNetwork(await findDeployment(name));
  const wallet = keyWallet(network.reader, key);
  const budget = new Budget(network, wallet, total);
  let lastLine = '';
  const logIfNew = (line: string): void => {
    if (line !== lastLine) console.log(line);
    lastLine = line;
  };

  while (!signal.aborted) {
    try {
      const supply = await readSupply(network);
      logIfNew(describeState(supply, goals, budget));
      if (await doNextTask(network, budget, supply, goals)) continue;
      if (once) return;
    } catch (error) {
      if (isOutOfFunds(error))
        throw new ExplainedError(
          `The account of STOCK_PRIVATE_KEY, ${wallet.account.address}, has too little ETH. Send it some.`,
        );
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
