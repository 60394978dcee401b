import { decodeFunctionData, getAbiItem, parseAbi, parseTransaction, toFunctionSelector } from 'viem';
import { entryPoint08Abi } from 'viem/account-abstraction';
import { gameAbi } from '../../lib/chain/contracts/generated/abis';
import { readArtifact } from '../../lib/deploy/builds';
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

const GUESS_SELECTOR = toFunctionSelector(getAbiItem({ abi: gameAbi, name: 'guessWord' })).slice(2);

/** A guess's call data stays whole inside a raw transaction, a user operation, a bundle or a batch of calls. */
const GUESS_DATA = new RegExp(`${GUESS_SELECTOR}([0-9a-f]{64})(0{48}[0-9a-f]{16})`, 'g');

/** Returns the padded guesses that a message holds anywhere, signed or not. */
export const guessesIn = (message) =>
  [...JSON.stringify(message).toLowerCase().matchAll(GUESS_DATA)].map(([, pad, padded]) => ({
    pad: `0x${pad}`,
    paddedGuess: BigInt(`0x${padded}`),
  }));

/**
 * Starts the benchmark's proxy, and records each padded guess in any request to any service. `watchPort` adds what is
 * said to an outside wallet, which shows it to a node of its own before it prompts. `guessesUnder` counts the different
 * guesses that a pad has hidden, and `padsUsedTwice` lists the handles of the pads that have hidden more than one.
 */
export async function startFaultProxy(deployment, port = 0) {
  const padUses = new Map();
  function record(message) {
    for (const { pad, paddedGuess } of guessesIn(message))
      padUses.set(pad, (padUses.get(pad) ?? new Set()).add(paddedGuess));
  }
  const guessesUnder = (pad) => padUses.get(pad)?.size ?? 0;
  const proxy = await startProxy(deployment, port, ({ call, body }) => record(call ?? body));
  return Object.assign(proxy, {
    guessesUnder,
    padsUsedTwice: () => [...padUses.keys()].filter((pad) => guessesUnder(pad) > 1),
    watchPort: (walletPort) => ({
      ...walletPort,
      postMessage(message) {
        record(message);
        walletPort.postMessage(message);
      },
    }),
  });
}
