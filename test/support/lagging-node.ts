import { toHex } from 'viem';
import { rpcError, rpcReply } from './fault-proxy';

/** The position of the block number among each method's parameters. */
const BLOCK_PARAM_INDEX = {
  eth_call: 1,
  eth_estimateGas: 1,
  eth_getBalance: 1,
  eth_getBlockByNumber: 0,
  eth_getCode: 1,
  eth_getTransactionCount: 1,
};

/** Answers as a node whose newest block is `height`, and whose pool is empty. */
export async function answerAt(height, request, forward) {
  const { call } = request;
  if (request.service !== 'rpc') return forward();
  if (call.method === 'eth_blockNumber') return rpcReply(request, toHex(height));
  const paramIndex = BLOCK_PARAM_INDEX[call.method];
  if (paramIndex !== undefined) {
    const block = Number(call.params[paramIndex] ?? Number.NaN);
    if (block > height) return paramIndex ? rpcError(request, -32000, 'header not found') : rpcReply(request, null);
    const params = [...call.params];
    params[paramIndex] = toHex(Number.isNaN(block) ? height : block);
    return forward({ ...call, params });
  }
  const reply = await forward();
  const { result } = JSON.parse(reply.body);
  const isKnown = ({ blockNumber }) => blockNumber !== null && Number(blockNumber) <= height;
  if (call.method === 'eth_getLogs') return rpcReply(request, result.filter(isKnown));
  return result?.blockNumber === undefined || isKnown(result) ? reply : rpcReply(request, null);
}
