import { type Address, formatEther, type Hash, type PublicClient, parseAbi, zeroAddress } from 'viem';
import { z } from 'zod';
import { ExplainedError } from '../base/errors';
import { t } from '../base/translate';
import type { Wallet } from '../chain/clients';
import { isMissingContract, isRevert } from '../chain/failures';
import { findReceipt } from '../chain/follow-transaction';
import { addressSchema } from '../chain/hex';
import { transactPatiently } from '../chain/transact';

const weiSchema = z.string().regex(/^\d{1,40}$/);

/** A payment as the player is shown it, in wei. It holds only for the account's next transaction. */
export const quoteSchema = z.object({
  to: addressSchema,
  value: weiSchema,
  /** The most that sending it can cost. */
  fee: weiSchema,
  gas: weiSchema,
  maxFeePerGas: weiSchema,
  maxPriorityFeePerGas: weiSchema,
  nonce: z.int(),
});

export type Quote = z.infer<typeof quoteSchema>;

/** On Base and its kin, this contract prices a transaction's data, which is charged beside its gas. */
const DATA_FEES = {
  address: '0x420000000000000000000000000000000000000F',
  abi: parseAbi(['function getL1FeeUpperBound(uint256 unsignedBytes) view returns (uint256)']),
} as const;

const TRANSFER_BYTES = 70n;

async function readDataFee(reader: PublicClient): Promise<bigint> {
  const fee = await reader
    .readContract({ ...DATA_FEES, functionName: 'getL1FeeUpperBound', args: [TRANSFER_BYTES] })
    .catch((error: unknown) => (isMissingContract(error) ? 0n : Promise.reject(error)));
  // It moves with the chain below, while the player reads the quote.
  return 2n * fee;
}

export async function quoteSend(
  reader: PublicClient,
  from: Address,
  to: Address,
  amount: bigint | 'all',
): Promise<Quote> {
  if (to === from) throw new ExplainedError(t("That is this account's own address. Enter the one to send to."));
  if (to === zeroAddress) throw new ExplainedError(t('What is sent to the zero address is lost. Enter another.'));
  const [balance, nonce, fees, dataFee] = await Promise.all([
    reader.getBalance({ address: from }),
    reader.getTransactionCount({ address: from }),
    reader.estimateFeesPerGas(),
    readDataFee(reader),
  ]);
  if (balance === 0n) throw new ExplainedError(t('This account has no ETH to send.'));
  const trial = amount === 'all' || amount > balance ? balance : amount;
  const gas = await reader.estimateGas({ account: from, to, value: trial, prepare: false }).catch((error: unknown) => {
    throw isRevert(error) ? new ExplainedError(t('The contract at that address takes no ETH. Enter another.')) : error;
  });
  const fee = gas * fees.maxFeePerGas + dataFee;
  if (balance <= fee)
    throw new ExplainedError(t('This account has less than the fee, which is $1 ETH.', formatEther(fee)));
  const value = amount === 'all' ? balance - fee : amount;
  if (value + fee > balance)
    throw new ExplainedError(t('After the fee, this account can send at most $1 ETH.', formatEther(balance - fee)));
  // A fee that came out lower would leave dust in an account that was to be emptied.
  const tip = amount === 'all' ? fees.maxFeePerGas : fees.maxPriorityFeePerGas;
  return {
    to,
    nonce,
    value: `${value}`,
    fee: `${fee}`,
    gas: `${gas}`,
    maxFeePerGas: `${fees.maxFeePerGas}`,
    maxPriorityFeePerGas: `${tip}`,
  };
}

/** Sends just what was quoted, once. */
export async function sendQuoted(reader: PublicClient, wallet: Wallet, quote: Quote): Promise<Hash> {
  const hashes = new Set<Hash>();
  let mined: Hash | undefined;
  async function isDone(): Promise<boolean> {
    const receipts = await Promise.all([...hashes].map((hash) => findReceipt(reader, hash)));
    mined = receipts.find((receipt) => receipt?.status === 'success')?.transactionHash;
    return mined !== undefined;
  }
  await transactPatiently(reader, wallet, {
    isDone,
    record: async ({ hash }) => void (hash && hashes.add(hash)),
    call(nonce) {
      if (nonce !== quote.nonce)
        throw new ExplainedError(
          t('This account has sent a transaction since the fee was shown. Check its balance before you send again.'),
        );
      const [value, gas] = [BigInt(quote.value), BigInt(quote.gas)];
      return {
        to: quote.to,
        value,
        gas,
        maxFeePerGas: BigInt(quote.maxFeePerGas),
        maxPriorityFeePerGas: BigInt(quote.maxPriorityFeePerGas),
      };
    },
  });
  return mined ?? ([...hashes].at(-1) as Hash);
}
