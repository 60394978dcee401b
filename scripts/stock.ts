// Keeps words drawn ahead, for the starts that are too large for a sponsor.

import { setTimeout as sleep } from 'node:timers/promises';
import { encodeFunctionData, formatEther, type Hash, size } from 'viem';
import { runCommand } from '../lib/base/commands/run-command';
import { ExplainedError } from '../lib/base/errors';
import { factoryOf } from '../lib/chain/contracts/factory';
import { describeError } from '../lib/chain/describe-error';
import { keyWallet, type Network, openNetwork, pollIntervalOf, type Wallet } from '../lib/chain/node/clients';
import { isOutOfFunds, isTransient } from '../lib/chain/node/failures';
import { DrawTooLargeError, estimateDraw, stockCall } from '../lib/chain/send/draw-gas';
import { feePaid, readDataFee, readFees } from '../lib/chain/send/fees';
import { findReceipt } from '../lib/chain/send/follow-transaction';
import { withMargin } from '../lib/chain/send/gas-rules';
import { asTransfer } from '../lib/chain/send/sign-transaction';
import { transactWithRetries } from '../lib/chain/send/transact';
import { DEVNET_ID } from '../lib/networks/records';
import { parseAmount } from '../lib/wallet/amount';
import { findDeployment } from './deploy/files';
import { keyFrom } from './deploy/target';
import { STOCK_COMMAND } from './help/stock';

const MAX_WORDS = 1000;

/** A full stock is checked once in this many of the chain's polling intervals. */
const IDLE_POLL_FACTOR = 4;

/**
 * Draws a word, unless that could cost more than `left`, and reports its cost to `spend`. Returns false if it was too
 * expensive.
 */
async function drawWord(
  network: Network,
  wallet: Wallet,
  left: bigint,
  spend: (wei: bigint) => void,
): Promise<boolean> {
  const { reader } = network;
  const call = stockCall(network);
  const [estimate, fees, dataFee] = await Promise.all([
    estimateDraw(reader, wallet.account.address, call),
    readFees(reader),
    readDataFee(reader, size(encodeFunctionData(call))),
  ]);
  const gas = withMargin(estimate.gas, estimate.block);
  const maxCost = gas * fees.maxFeePerGas + dataFee;
  if (maxCost > left) return false;
  let sent: { nonce: number; hash?: Hash } | undefined;
  try {
    await transactWithRetries(reader, wallet, {
      call: () => ({ ...asTransfer({ ...call, gas }), fees }),
      // Players take words meanwhile, so the stock's size cannot show whether this draw was made. The nonce does.
      isDone: async () => sent !== undefined && (await reader.getTransactionCount(wallet.account)) > sent.nonce,
      record: async (attempt) => {
        sent = attempt;
      },
    });
  } finally {
    const receipt = sent?.hash && (await findReceipt(reader, sent.hash).catch(() => undefined));
    if (sent) spend(receipt ? feePaid(receipt) : maxCost);
  }
  return true;
}

function readBudget(text: string | undefined): bigint {
  if (text === undefined) throw new ExplainedError('Give --budget ETH: the most that this run may spend, such as 0.1.');
  try {
    return parseAmount(text);
  } catch (error) {
    throw new ExplainedError(`--budget is wrong. ${(error as Error).message}`);
  }
}

await runCommand(STOCK_COMMAND, async ({ network: name = DEVNET_ID, words = '5', once, ...flags }, signal) => {
  const budget = readBudget(flags.budget);
  if (!/^[1-9]\d*$/.test(words) || Number(words) > MAX_WORDS)
    throw new ExplainedError(`--words takes a whole number from 1 to ${MAX_WORDS}.`);
  const key = keyFrom(process.env, 'STOCK_PRIVATE_KEY', 'the account that pays for the words');
  const network = openNetwork(await findDeployment(name));
  const wallet = keyWallet(network.deployment, key);
  let spent = 0n;
  let lastLine = '';
  const logIfNew = (line: string): void => {
    if (line !== lastLine) console.log(line);
    lastLine = line;
  };
  const spend = (wei: bigint): void => {
    spent += wei;
  };

  while (!signal.aborted) {
    try {
      const stocked = await network.reader.readContract({ ...factoryOf(network), functionName: 'wordsInStock' });
      logIfNew(`${stocked} of ${words} words are ready. ${formatEther(spent)} ETH is spent, of ${formatEther(budget)}`);
      if (stocked < Number(words)) {
        if (await drawWord(network, wallet, budget - spent, spend)) continue;
        throw new ExplainedError('The budget has no room for another word. Run this again to spend more.');
      }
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
});
