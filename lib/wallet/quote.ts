import { type Address, zeroAddress } from 'viem';
import { z } from 'zod';
import { larger } from '../base/bigints';
import { ExplainedError } from '../base/errors';
import { t } from '../base/translate';
import { deploymentId } from '../chain/deployment';
import { addressSchema } from '../chain/hex';
import type { Network } from '../chain/node/clients';
import { isRevert } from '../chain/node/failures';
import { type Fees, raiseForReplacement, readDataFee, readFees } from '../chain/send/fees';
import { formatAmount } from './amount';
import { exactTransferGas } from './transfer-gas';
import { weiSchema } from './wei';

/** A payment as the player is shown it, in wei. It holds for one network, one sender and one nonce. */
export const quoteSchema = z.object({
  id: z.string(),
  /** The id of the deployment that the quote was made on. */
  network: z.string(),
  from: addressSchema,
  nonce: z.int(),
  to: addressSchema,
  value: weiSchema,
  /** The value is the whole balance less the fee, so a higher fee comes out of it. */
  isWholeBalance: z.boolean(),
  /** The most that sending the payment can cost. */
  fee: weiSchema,
  gas: weiSchema,
  maxFeePerGas: weiSchema,
  maxPriorityFeePerGas: weiSchema,
  isLegacy: z.boolean(),
});

export type Quote = z.infer<typeof quoteSchema>;

/** What the player wants to send. `replaces` is the quote of a waiting payment whose fee is to be raised. */
export interface PaymentOrder {
  from: Address;
  to: Address;
  amount: bigint | 'all';
  replaces?: Quote;
}

/** The fees that a quote offers. */
export function feesOf({ maxFeePerGas, maxPriorityFeePerGas, isLegacy }: Quote): Fees {
  return { maxFeePerGas: BigInt(maxFeePerGas), maxPriorityFeePerGas: BigInt(maxPriorityFeePerGas), isLegacy };
}

/** The node's fees, raised as far as it takes to replace a waiting transaction. */
function outbid(suggested: Fees, waiting: Fees): Fees {
  return {
    maxFeePerGas: larger(suggested.maxFeePerGas, raiseForReplacement(waiting.maxFeePerGas)),
    maxPriorityFeePerGas: larger(suggested.maxPriorityFeePerGas, raiseForReplacement(waiting.maxPriorityFeePerGas)),
    isLegacy: suggested.isLegacy,
  };
}

/** Works out a payment's amount and fee. Nothing is signed. */
export async function quotePayment({ reader, deployment }: Network, order: PaymentOrder): Promise<Quote> {
  const { from, to, amount, replaces } = order;
  if (to === from) throw new ExplainedError(t("That is this account's own address. Enter the one to send to."));
  if (to === zeroAddress) throw new ExplainedError(t('What is sent to the zero address is lost. Enter another.'));
  const [balance, nonce, suggested, dataFee] = await Promise.all([
    reader.getBalance({ address: from }),
    replaces?.nonce ?? reader.getTransactionCount({ address: from }),
    readFees(reader),
    readDataFee(reader),
  ]);
  if (balance === 0n) throw new ExplainedError(t('This account has no ETH to send.'));
  const trial = amount === 'all' || amount > balance ? balance : amount;
  const transfer = { account: from, to, value: trial };
  const estimate = await reader.estimateGas({ ...transfer, prepare: false }).catch((error: unknown) => {
    throw isRevert(error) ? new ExplainedError(t('The contract at that address takes no ETH. Enter another.')) : error;
  });
  // Gas that is paid for and not used comes back, and would leave dust in an account that was to be emptied.
  const gas = amount === 'all' ? await exactTransferGas(reader, transfer, estimate) : estimate;
  const fees = replaces ? outbid(suggested, feesOf(replaces)) : suggested;
  const fee = gas * fees.maxFeePerGas + dataFee;
  if (balance <= fee)
    throw new ExplainedError(t('This account has less than the fee, which is {0} ETH.', formatAmount(fee)));
  const value = amount === 'all' ? balance - fee : amount;
  if (value + fee > balance)
    throw new ExplainedError(t('After the fee, this account can send at most {0} ETH.', formatAmount(balance - fee)));
  // The whole fee is offered as a tip, since a fee that came out lower would leave dust too.
  const tip = amount === 'all' || fees.isLegacy ? fees.maxFeePerGas : fees.maxPriorityFeePerGas;
  return {
    id: crypto.randomUUID(),
    network: deploymentId(deployment),
    from,
    nonce,
    to,
    value: `${value}`,
    isWholeBalance: amount === 'all',
    fee: `${fee}`,
    gas: `${gas}`,
    maxFeePerGas: `${fees.maxFeePerGas}`,
    maxPriorityFeePerGas: `${tip}`,
    isLegacy: fees.isLegacy === true,
  };
}
