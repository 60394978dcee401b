// The ways in which a node or a sponsor tells a lie. Each takes the test's context, and calls its `strike` when it lies.

import {
  decodeFunctionResult,
  encodeErrorResult,
  encodeFunctionResult,
  keccak256,
  parseAbi,
  toFunctionSelector,
  toHex,
} from 'viem';
import { gameAbi } from '../../../lib/chain/contracts/generated/abis';
import { isSend, rpcReply } from '../../support/fault-proxy';

/** A client that is kept waiting asks twice a second, so a lie that keeps it waiting is told only this often. */
export const BRIEFLY = 4;

/** Any other lie is told until the test has seen what comes of it, or at most this often. */
const MAX_TELLINGS = 200;

export const isMethod =
  (...methods) =>
  ({ call }) =>
    methods.includes(call?.method);

/** Matches a read of a contract's function, such as `salt()`. */
export const isCallOf =
  (signature) =>
  ({ call }) =>
    call?.method === 'eth_call' && call.params[0].data?.startsWith(toFunctionSelector(signature));

/** Has `act` answer the matching requests. Lies that were set earlier go on applying to the others. */
export function meet({ world, strike }, matches, act, times = MAX_TELLINGS) {
  const earlier = world.onRequest;
  let left = times;
  world.onRequest = (request, forward) => {
    if (!matches(request) || left-- <= 0) return earlier(request, forward);
    strike();
    return act(request, forward);
  };
}

/** Answers the matching requests with a result, whatever the truth is. */
export const say = (test, matches, result, times) => meet(test, matches, (request) => rpcReply(request, result), times);

/** Gets the true result of each matching request, and answers with what `change` makes of it. */
export function twist(test, matches, change, times) {
  async function act(request, forward) {
    const reply = await forward();
    const { result } = JSON.parse(reply.body);
    return result === undefined ? reply : rpcReply(request, await change(result, request));
  }
  meet(test, matches, act, times);
}

/** Changes what one of a game's getters returns. `change` is also given the game's address, in lower case. */
export function twistGetter(test, signature, change) {
  const getter = { abi: gameAbi, functionName: signature.split('(')[0] };
  twist(test, isCallOf(signature), (data, { call }) => {
    const result = change(decodeFunctionResult({ ...getter, data }), call.params[0].to.toLowerCase());
    return encodeFunctionResult({ ...getter, result });
  });
}

/** Takes each transaction, says that it was sent, and keeps it. Returns the list of those that were kept. */
export function keepTransactions(test, times = undefined, onKept = () => undefined) {
  const kept = [];
  function keep(request) {
    kept.push(request.call.params[0]);
    onKept();
    return rpcReply(request, keccak256(request.call.params[0]));
  }
  meet(test, isSend, keep, times);
  return kept;
}

/** A well-formed receipt, in the newest block, for a transaction that was never mined. */
export async function falseReceipt(world, transactionHash, status) {
  const { number, hash } = await world.rpc('eth_getBlockByNumber', 'latest', false);
  return {
    transactionHash,
    status,
    blockNumber: number,
    blockHash: hash,
    transactionIndex: '0x0',
    from: world.app.address(),
    to: world.fhe.deployment.contracts.factory,
    type: '0x2',
    gasUsed: '0x0',
    cumulativeGasUsed: '0x0',
    effectiveGasPrice: '0x0',
    contractAddress: null,
    logs: [],
    logsBloom: toHex(0, { size: 256 }),
  };
}

/** Answers the matching requests as if a contract had reverted with this error. */
export function revertWith(test, matches, signature, args = undefined, times = undefined) {
  function revert({ call }) {
    const given = typeof args === 'function' ? args(call.params[0]) : args;
    const data = encodeErrorResult({ abi: parseAbi([`error ${signature}`]), args: given });
    const error = { code: 3, message: 'execution reverted', data };
    return { status: 200, body: JSON.stringify({ jsonrpc: '2.0', id: call.id, error }) };
  }
  meet(test, matches, revert, times);
}
