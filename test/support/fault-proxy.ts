import { decodeFunctionData, parseAbi, parseTransaction } from 'viem';
import { entryPoint08Abi } from 'viem/account-abstraction';
import { readArtifact } from '../../devnet/chain/builds';
import { HOST_NAMES } from '../../lib/fhe/host-name';
import { startProxy } from '../../scripts/bench/support/proxy';

const gameAbis = HOST_NAMES.flatMap((host) => readArtifact('FHEordle', host).abi);

export { DROP, limitingLogs, rpcError, rpcReply } from '../../scripts/bench/support/proxy';

/** Builds an HTTP error reply with the status 404, 429 or 500. */
export const errorReply = (status) => ({
  status,
  body: JSON.stringify({ error: { 404: 'Not Found', 429: 'Too Many Requests', 500: 'Internal Server Error' }[status] }),
});

/** Whether a proxied request sends a transaction. */
export const isSend = ({ call }) => call?.method === 'eth_sendRawTransaction';

/** Whether a proxied request sends a user operation. */
export const isOperation = ({ call }) => call?.method === 'eth_sendUserOperation';

const KNOWN_ABI = [
  ...gameAbis,
  ...HOST_NAMES.flatMap((host) => readArtifact('FHEordleFactory', host).abi),
  ...entryPoint08Abi,
  ...parseAbi([
    'function execute(address target, uint256 value, bytes data)',
    'function executeBatch((address target, uint256 value, bytes data)[] calls)',
  ]),
];

/** Decodes the calls in some call data, and unwraps those of the EntryPoint and the smart account. */
function callsIn(data = '0x', value = 0n) {
  let call;
  try {
    call = decodeFunctionData({ abi: KNOWN_ABI, data });
  } catch {
    return [{ functionName: data.slice(0, 10), value }];
  }
  const { functionName, args } = call;
  if (functionName === 'handleOps') return args[0].flatMap(({ callData }) => callsIn(callData, value));
  if (functionName === 'execute') return callsIn(args[2], value + args[1]);
  if (functionName === 'executeBatch') return args[0].flatMap((inner) => callsIn(inner.data, value + inner.value));
  return [{ functionName, args, value }];
}

/** Returns the signed calls that a request carries, in a transaction or in a user operation. */
export function signedCallsOf(request) {
  if (isOperation(request)) return callsIn(request.call.params[0].callData);
  if (!isSend(request)) return [];
  const { data, value } = parseTransaction(request.call.params[0]);
  return callsIn(data, value);
}

/** Whether a proxied request sends a transaction that makes a guess. */
export const isGuess = (request) =>
  isSend(request) && signedCallsOf(request).some(({ functionName }) => functionName === 'guessWord');

/**
 * Starts the benchmark's proxy, and records each padded word that a client sends. `padsUsedTwice` lists the pads that
 * were sent with more than one word.
 */
export async function startFaultProxy(deployment, port = 0) {
  const padUses = new Map();
  const proxy = await startProxy(deployment, port, (request) => {
    for (const { functionName, args } of signedCallsOf(request)) {
      if (functionName !== 'guessWord') continue;
      const [pad, padded] = args;
      padUses.set(pad, (padUses.get(pad) ?? new Set()).add(padded));
    }
  });
  return Object.assign(proxy, { padsUsedTwice: () => [...padUses].filter(([, uses]) => uses.size > 1) });
}
