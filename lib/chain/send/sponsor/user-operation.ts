// What a user operation is made from, whether a sponsor pays for it or the account bundles it itself.

import type { Address, Hex, PrivateKeyAccount, PublicClient } from 'viem';
import {
  entryPoint08Abi,
  entryPoint08Address,
  toSimple7702SmartAccount,
  type UserOperation,
} from 'viem/account-abstraction';
import type { Wallet } from '../../node/clients';
import type { Call } from '../intent';
import { encodeCall } from '../sign-transaction';
import { DELEGATE } from './delegate';

export const ENTRY_POINT = { address: entryPoint08Address, abi: entryPoint08Abi } as const;

export type SponsoredOperation = UserOperation<'0.8'>;

/** Reads the nonce that the EntryPoint expects in an account's next user operation. */
export async function readOperationNonce(reader: PublicClient, sender: Address, blockNumber?: bigint): Promise<number> {
  return Number(
    await reader.readContract({ ...ENTRY_POINT, functionName: 'getNonce', args: [sender, 0n], blockNumber }),
  );
}

/** The fields of an operation that makes some calls. The signature is a stub of the right length. */
export async function encodeOperation(
  client: PublicClient,
  wallet: Wallet,
  nonce: number,
  calls: readonly Call[],
): Promise<{ sender: Address; nonce: bigint; callData: Hex; signature: Hex }> {
  // This is viem's description of the delegate. It is never asked to sign.
  const owner = wallet.account as PrivateKeyAccount;
  const account = await toSimple7702SmartAccount({ client, owner, implementation: DELEGATE });
  return {
    sender: account.address,
    nonce: BigInt(nonce),
    callData: await account.encodeCalls(calls.map(encodeCall)),
    signature: await account.getStubSignature(),
  };
}

/**
 * The gas for a call from the account. Unless the call has a limit already, one that would revert throws here.
 *
 * The account keeps a 64th of its gas when it passes the call on, so 3% is added. Its own work takes less than the
 * cost of a transaction, which the node's estimate includes.
 */
export async function estimateCallGas(reader: PublicClient, { account }: Wallet, call: Call): Promise<bigint> {
  const gas = call.gas ?? (await reader.estimateContractGas({ ...call, account: account.address }));
  return (gas * 103n) / 100n;
}

type GasLimit =
  | 'callGasLimit'
  | 'verificationGasLimit'
  | 'preVerificationGas'
  | 'paymasterVerificationGasLimit'
  | 'paymasterPostOpGasLimit';

/** All the gas that an operation may be charged for. */
export const totalGasOf = (operation: Pick<SponsoredOperation, GasLimit>): bigint =>
  operation.callGasLimit +
  operation.verificationGasLimit +
  operation.preVerificationGas +
  (operation.paymasterVerificationGasLimit ?? 0n) +
  (operation.paymasterPostOpGasLimit ?? 0n);
