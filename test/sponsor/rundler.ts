// Rundler, Alchemy's bundler, was read and not run. These are the rules by which it parses an operation for EntryPoint
// 0.8 (`crates/rpc/src/types/v0_7.rs`), and the form of its price (`crates/rpc/src/rundler.rs`).

import { z } from 'zod';
import { rpcError, rpcReply } from '../support/fault-proxy';

const address = z.string().regex(/^0x[0-9a-f]{40}$/i);
const bytes = z.string().regex(/^0x([0-9a-f]{2})*$/i);
const uint = (bits) => z.string().regex(new RegExp(`^0x[0-9a-f]{1,${bits / 4}}$`, 'i'));

const shared = z.strictObject({
  sender: address,
  nonce: uint(256),
  callData: bytes,
  signature: bytes,
  factoryData: bytes.optional(),
  paymaster: address.optional(),
  paymasterVerificationGasLimit: uint(128).optional(),
  paymasterPostOpGasLimit: uint(128).optional(),
  paymasterData: bytes.optional(),
  eip7702Auth: z
    .object({ chainId: uint(64), address, nonce: uint(64), yParity: uint(8), r: uint(256), s: uint(256) })
    .optional(),
});

const gas = z.object({
  callGasLimit: uint(128),
  verificationGasLimit: uint(128),
  preVerificationGas: uint(256),
  maxFeePerGas: uint(128),
  maxPriorityFeePerGas: uint(128),
});

const OPERATIONS = {
  eth_estimateUserOperationGas: shared.extend(gas.partial().shape).extend({ factory: address.optional() }),
  eth_sendUserOperation: shared.extend(gas.shape).extend({ factory: address.or(z.literal('0x7702')).optional() }),
};

/** Puts Rundler's methods and parsing in front of the devnet's Alto, which still does the bundling. */
export async function asRundler(request, forward) {
  const { method, params } = request.call;
  if (method.startsWith('pimlico_')) return rpcError(request, -32601, 'Method not found');
  if (method === 'rundler_getUserOperationGasPrice') {
    const price = await forward({ ...request.call, method: 'pimlico_getUserOperationGasPrice' });
    const suggested = JSON.parse(price.body).result.standard;
    return rpcReply(request, { priorityFee: suggested.maxPriorityFeePerGas, suggested });
  }
  if (OPERATIONS[method]?.safeParse(params[0]).error) return rpcError(request, -32602, 'Invalid params');
  const reply = await forward();
  const { result } = JSON.parse(reply.body);
  // Rundler estimates no gas for a paymaster's work after the call.
  return result?.callGasLimit ? rpcReply(request, { ...result, paymasterPostOpGasLimit: undefined }) : reply;
}
