import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { decodeFunctionData, parseTransaction } from 'viem';
import { readArtifact } from '../../devnet/chain/builds';
import { HOST_NAMES } from '../../lib/fhe/host-name';

const inputMethodsAbi = HOST_NAMES.flatMap((host) => readArtifact('FHEordle', host).abi);

/** Ends the connection with no answer. */
export const DROP = Symbol('drop');

export const rpcReply = ({ call }, result) => ({
  status: 200,
  body: JSON.stringify({ jsonrpc: '2.0', id: call.id, result }),
});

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

/**
 * Stands on loopback between clients and all of a devnet's services. A client that is given
 * `${url}/NAME` is told apart as NAME. `intercept` decides what becomes of each request.
 */
export async function startFaultProxy(deployment, port = 0) {
  const proxy = {
    intercept: (_request, forward) => forward(),
    /** For each pad that has left a client, all that it was sent with. */
    padUses: new Map(),
  };

  async function forward({ client, service, path, method, headers, body, call }) {
    const answer = await fetch(deployment.urls[service] + path, { method, headers, body: body || undefined });
    const wait = answer.headers.get('Retry-After');
    const reply = { status: answer.status, headers: wait ? { 'Retry-After': wait } : {}, body: await answer.text() };
    if (call?.method !== 'devnet_deployment') return reply;
    const urls = Object.fromEntries(
      Object.keys(deployment.urls).map((name) => [name, `${proxy.url}/${client}/${name}`]),
    );
    return rpcReply({ call }, { ...JSON.parse(reply.body).result, urls });
  }

  const server = createServer(async (incoming, response) => {
    const [, client, service, ...rest] = incoming.url.split('/');
    const request = {
      client: client || 'any',
      service: service || 'rpc',
      path: `/${rest.join('/')}`,
      method: incoming.method,
      headers: Object.fromEntries(Object.entries(incoming.headers).filter(([name]) => name.startsWith('x-'))),
    };
    try {
      request.body = await text(incoming);
      if (request.service === 'rpc') request.call = JSON.parse(request.body);
      if (isGuess(request)) {
        const [input, padded] = guessIn(request);
        const ctHash = input.handle ?? input.ctHash ?? input.batch[input.index].ctHash;
        proxy.padUses.set(ctHash, (proxy.padUses.get(ctHash) ?? new Set()).add(padded));
      }
      const reply = await proxy.intercept(request, () => forward(request));
      if (reply === DROP) response.destroy();
      else response.writeHead(reply.status, { 'Content-Type': 'application/json', ...reply.headers }).end(reply.body);
    } catch {
      response.destroy();
    }
  });
  server.keepAliveTimeout = 0;
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return Object.assign(proxy, {
    url: `http://127.0.0.1:${server.address().port}`,
    padsUsedTwice: () => [...proxy.padUses].filter(([, uses]) => uses.size > 1),
    async close() {
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  });
}
