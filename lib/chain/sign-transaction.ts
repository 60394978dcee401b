import {
  encodeFunctionData,
  type FeeValuesEIP1559,
  type Hex,
  type PublicClient,
  type Transaction,
  type TransactionSerializable,
} from 'viem';
import type { Wallet } from './clients';
import { OutOfFundsError } from './failures';
import type { Call, Transfer } from './intent';

export const asTransfer = (call: Call | Transfer): Transfer =>
  'abi' in call ? { to: call.address, data: encodeFunctionData(call), gas: call.gas } : call;

/** The fees that replace a waiting transaction, if the base fee has risen past its own. */
export function feesToReplace(waiting: Transaction, baseFee: bigint): FeeValuesEIP1559 | undefined {
  const { maxFeePerGas = 0n, maxPriorityFeePerGas = 0n } = waiting;
  if (maxFeePerGas >= baseFee) return undefined;
  // A node takes a replacement only if both fees are a tenth higher.
  const tip = (maxPriorityFeePerGas * 5n) / 4n + 1n;
  return { maxFeePerGas: 2n * baseFee + tip, maxPriorityFeePerGas: tip };
}

/** Signs with a key that we hold, so that the hash is known before anything leaves. @throws {OutOfFundsError} */
export async function signTransaction(
  reader: PublicClient,
  { account, chain }: Wallet,
  call: Call | Transfer,
  nonce: number,
  fees?: FeeValuesEIP1559,
): Promise<Hex> {
  const transfer = asTransfer(call);
  const from = { account: account.address };
  const [gas, usual, balance] = await Promise.all([
    call.gas ??
      ('abi' in call
        ? reader.estimateContractGas({ ...call, ...from })
        : reader.estimateGas({ ...call, ...from, prepare: false })),
    reader.estimateFeesPerGas(),
    reader.getBalance(account),
  ]);
  const transaction = { ...usual, ...fees, ...transfer, gas, nonce, chainId: chain.id };
  if (balance < gas * transaction.maxFeePerGas + (transfer.value ?? 0n)) throw new OutOfFundsError();
  if (account.type !== 'local') throw new TypeError('Only a local account signs a transaction by itself.');
  return account.signTransaction(transaction as TransactionSerializable);
}
