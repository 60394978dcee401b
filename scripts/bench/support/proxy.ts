import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import type { Deployment } from '../../../lib/chain/deployment';

/** An interceptor returns this to end the connection with no answer. */
export const DROP = Symbol('drop');

export interface ProxyRequest {
  client: string;
  service: string;
  path: string;
  method: string;
  headers: Record<string, string>;
  body: string;
  /** The JSON-RPC call, if this is one. Each call of a batch is a request of its own, as behind a balancer that splits batches. */
  call?: { id: unknown; method: string; params?: unknown[] };
  batchSize?: number;
}

export interface Reply {
  status: number;
  headers?: Record<string, string>;
  body?: string;
}

/** Decides the reply to a request. `forward` passes the request on to the service, or sends another call instead. */
export type Intercept = (
  request: ProxyRequest,
  forward: (call?: ProxyRequest['call']) => Promise<Reply>,
) => Reply | typeof DROP | Promise<Reply | typeof DROP>;

export interface ServiceProxy {
  url: string;
  intercept: Intercept;
  /** How many HTTP requests have come. */
  count: number;
  /** The deployment, as a client of this name reaches it through the proxy. */
  deploymentFor(client: string): Deployment;
  close(): Promise<void>;
}

/** A successful JSON-RPC reply to a request. */
export const rpcReply = ({ call }: ProxyRequest, result: unknown): Reply => ({
  status: 200,
  body: JSON.stringify({ jsonrpc: '2.0', id: call?.id, result }),
});

/** A JSON-RPC error in reply to a request. */
export const rpcError = ({ call }: ProxyRequest, code: number, message: string, status = 200): Reply => ({
  status,
  body: JSON.stringify({ jsonrpc: '2.0', id: call?.id, error: { code, message } }),
});

/** Imitates a node that gives logs for only so many blocks at once. */
export function limitingLogs(blocks: number): Intercept {
  return (request, forward) => {
    const { fromBlock, toBlock } = Object(request.call?.method === 'eth_getLogs' && request.call.params?.[0]);
    return toBlock - fromBlock >= blocks ? rpcError(request, -32600, `Up to ${blocks} blocks.`, 400) : forward();
  };
}

const JSON_RPC_SERVICES = ['rpc', 'bundler', 'paymaster'];

/** The proxy answers a web page's preflight requests itself, and neither counts nor intercepts them. */
const PREFLIGHT_HEADERS = { 'Access-Control-Allow-Headers': '*', 'Access-Control-Max-Age': '600' };

async function readRequests(incoming: IncomingMessage): Promise<ProxyRequest[]> {
  const [, client, service, ...rest] = (incoming.url ?? '').split('/');
  const request = {
    client: client || 'any',
    service: service || 'rpc',
    path: `/${rest.join('/')}`,
    method: incoming.method ?? 'GET',
    headers: Object.fromEntries(
      Object.entries(incoming.headers).flatMap(([name, value]) =>
        name.startsWith('x-') ? [[name, String(value)]] : [],
      ),
    ),
    body: await text(incoming),
  };
  if (!JSON_RPC_SERVICES.includes(request.service)) return [request];
  const calls = JSON.parse(request.body);
  if (!Array.isArray(calls)) return [{ ...request, call: calls }];
  return calls.map((call) => ({ ...request, call, batchSize: calls.length }));
}

/**
 * Stands on loopback between clients and all of a devnet's services. A client that is given `${url}/NAME` is told
 * apart as NAME. `onRequest` sees each request, and `intercept` then decides what becomes of it.
 */
export async function startProxy(
  deployment: Deployment,
  port = 0,
  onRequest: (request: ProxyRequest) => void = () => undefined,
): Promise<ServiceProxy> {
  const { bundler = '', paymaster = '' } = deployment.sponsor ?? {};
  const targets: Record<string, string> = { ...deployment.urls, bundler, paymaster };

  async function forward(request: ProxyRequest, call = request.call): Promise<Reply> {
    const { client, service, path, method, headers } = request;
    const body = call ? JSON.stringify(call) : request.body || undefined;
    const answer = await fetch(targets[service] + path, {
      method,
      headers: { ...headers, 'Content-Type': 'application/json' },
      body,
    });
    const wait = answer.headers.get('Retry-After');
    const reply = {
      status: answer.status,
      headers: wait ? { 'Retry-After': wait } : undefined,
      body: await answer.text(),
    };
    return call?.method === 'devnet_deployment' ? rpcReply(request, proxy.deploymentFor(client)) : reply;
  }

  async function answer(incoming: IncomingMessage): Promise<Reply | typeof DROP> {
    const requests = await readRequests(incoming);
    requests.forEach(onRequest);
    const replies = await Promise.all(
      requests.map((request) => proxy.intercept(request, (call) => forward(request, call))),
    );
    const failure = replies.find((reply) => reply === DROP || reply.status !== 200);
    if (failure || !requests[0]?.batchSize) return failure ?? replies[0] ?? DROP;
    return { status: 200, body: `[${replies.map((reply) => Object(reply).body)}]` };
  }

  const server = createServer(async (incoming, response) => {
    if (deployment.site) {
      response.setHeader('Access-Control-Allow-Origin', new URL(deployment.site).origin);
      if (incoming.method === 'OPTIONS') return void response.writeHead(204, PREFLIGHT_HEADERS).end();
    }
    proxy.count++;
    const reply = await answer(incoming).catch((): typeof DROP => DROP);
    if (reply === DROP) response.destroy();
    else response.writeHead(reply.status, { 'Content-Type': 'application/json', ...reply.headers }).end(reply.body);
  });
  server.keepAliveTimeout = 0;
  await once(server.listen(port, '127.0.0.1'), 'listening');
  const proxy: ServiceProxy = {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    intercept: (_, pass) => pass(),
    count: 0,
    deploymentFor(client) {
      const through = <Urls extends object>(urls: Urls): Urls =>
        Object.fromEntries(Object.keys(urls).map((name) => [name, `${proxy.url}/${client}/${name}`])) as Urls;
      return {
        ...deployment,
        urls: through(deployment.urls),
        sponsor: deployment.sponsor && through(deployment.sponsor),
      };
    },
    async close() {
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
  return proxy;
}
