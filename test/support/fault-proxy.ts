import { decodeFunctionData, parseTransaction } from 'viem';
import { readArtifact } from '../../devnet/chain/builds';
import { HOST_NAMES } from '../../lib/fhe/host-name';
import { startProxy } from '../../scripts/bench/proxy';

const inputMethodsAbi = HOST_NAMES.flatMap((host) => readArtifact('FHEordle', host).abi);

export { DROP, limitingLogs, rpcError, rpcReply } from '../../scripts/bench/proxy';

export const errorReply = (status) => ({
  status,
  body: JSON.stringify({ error: { 404: 'Not Found', 429: 'Too Many Requests', 500: 'Internal Server Error' }[status] }),
});

export const isSend = ({ call }) => call?.method === 'eth_sendRawTransaction';

function guessIn(request) {
  try {
    const { functionName, args } = decodeFunctionData({
      abi: inputMethodsAbi,
      data: parseTransaction(request.call.params[0]).data,
    });
    return functionName === 'guessWord' ? args : undefined;
  } catch {
    return undefined;
  }
}

export const isGuess = (request) => isSend(request) && guessIn(request) !== undefined;

/** The benchmark's proxy, which also notes all that each pad leaves a client with. */
export async function startFaultProxy(deployment, port = 0) {
  const padUses = new Map();
  const proxy = await startProxy(deployment, port, (request) => {
    if (!isGuess(request)) return;
    const [input, padded] = guessIn(request);
    const ctHash = input.handle ?? input.ctHash ?? input.batch[input.index].ctHash;
    padUses.set(ctHash, (padUses.get(ctHash) ?? new Set()).add(padded));
  });
  return Object.assign(proxy, { padsUsedTwice: () => [...padUses].filter(([, uses]) => uses.size > 1) });
}
