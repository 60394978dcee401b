import { encodeFunctionData, type PublicClient } from 'viem';
import { toPackedUserOperation } from 'viem/account-abstraction';
import type { Wallet } from '../../node/clients';
import type { Call, Transfer } from '../intent';
import { signerOf } from '../signer';
import { ENTRY_POINT, encodeOperation, estimateCallGas } from './user-operation';

/**
 * An operation with no fees is charged nothing for its limits, so its verification needs none. It may use whatever gas
 * the transaction has, and the node's estimate of the transaction includes it.
 */
const UNLIMITED = 2n ** 64n;

/**
 * Builds a transaction in which the account is its own bundler. Its operation has no fees, and spends the same nonce as
 * a sponsored one would.
 */
export async function selfBundled(reader: PublicClient, wallet: Wallet, nonce: number, call: Call): Promise<Transfer> {
  const [fields, callGasLimit] = await Promise.all([
    encodeOperation(reader, wallet, nonce, [call]),
    estimateCallGas(reader, wallet, call),
  ]);
  const operation = {
    ...fields,
    callGasLimit,
    verificationGasLimit: UNLIMITED,
    preVerificationGas: 0n,
    maxFeePerGas: 0n,
    maxPriorityFeePerGas: 0n,
  };
  const signature = await signerOf(wallet).sign({ kind: 'user-operation', operation, chainId: wallet.chain.id });
  const args = [[toPackedUserOperation({ ...operation, signature })], fields.sender] as const;
  const bundle = { ...ENTRY_POINT, functionName: 'handleOps', args } as const;
  // The EntryPoint reverts unless all of `callGasLimit` is left for the call, so the estimate cannot starve the call.
  const gas = await reader.estimateContractGas({ ...bundle, account: fields.sender });
  return { to: ENTRY_POINT.address, data: encodeFunctionData(bundle), gas };
}
