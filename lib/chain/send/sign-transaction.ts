import { type Address, encodeFunctionData, type Hex, type PublicClient } from 'viem';
import type { Wallet } from '../node/clients';
import { OutOfFundsError } from '../node/failures';
import { type Fees, readFees } from './fees';
import type { Call, Transfer } from './intent';
import { type SpendingStep, signerOf, type UnsignedTransaction } from './signer';

/** Encodes a contract call as the fields of a plain transaction. */
export const encodeCall = (call: Call): Transfer & { to: Address } => ({
  to: call.address,
  data: encodeFunctionData(call),
  gas: call.gas,
});

/** Encodes a contract call, and leaves a transfer as it is. */
export const asTransfer = (call: Call | Transfer): Transfer => ('abi' in call ? encodeCall(call) : call);

/** What a transaction needs besides its call. The call's own fees come first, then `fees`, and then the node's. */
interface SigningOptions {
  nonce: number;
  step: SpendingStep;
  fees?: Fees;
}

function estimateGas(reader: PublicClient, { account }: Wallet, call: Call | Transfer): Promise<bigint> {
  if ('abi' in call) return reader.estimateContractGas({ ...call, account: account.address });
  const { to, value, data, authorizationList } = call;
  return reader.estimateGas({ to, value, data, authorizationList, account: account.address, prepare: false });
}

/**
 * Signs with a key that we hold, so that the hash is known before anything leaves.
 *
 * @throws {OverLimitError} If it could cost more than a play account's limits allow.
 * @throws {OutOfFundsError} If the account cannot pay the most that it could cost.
 */
export async function signTransaction(
  reader: PublicClient,
  wallet: Wallet,
  call: Call | Transfer,
  { nonce, step, ...options }: SigningOptions,
): Promise<Hex> {
  const { fees: ownFees, ...transfer } = asTransfer(call);
  const [gas, fees, balance] = await Promise.all([
    call.gas ?? estimateGas(reader, wallet, call),
    ownFees ?? options.fees ?? readFees(reader),
    reader.getBalance(wallet.account),
  ]);
  const { maxFeePerGas, maxPriorityFeePerGas } = fees;
  const isLegacy = fees.isLegacy && !transfer.authorizationList;
  const price = isLegacy ? { gasPrice: maxFeePerGas } : { maxFeePerGas, maxPriorityFeePerGas };
  const transaction = { ...transfer, ...price, gas, nonce, chainId: wallet.chain.id } as UnsignedTransaction;
  const request = { kind: 'transaction', transaction, step } as const;
  const signer = signerOf(wallet);
  // The limits come first, so that a false price is never a reason to ask the player for more ETH.
  signer.check?.(request);
  if (balance < gas * maxFeePerGas + (transfer.value ?? 0n)) throw new OutOfFundsError();
  return signer.sign(request);
}
