import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { serve } from '@hono/node-server';
import type { Hono } from 'hono';
import { ExplainedError } from '../errors';

/** A client gets this long to send its whole request. */
const REQUEST_TIMEOUT_MS = 10_000;

/** Serves routes, and returns the server with its URL. `advice` says what to change if the address is taken. */
export async function listen(
  routes: Hono,
  { host, port }: { host: string; port: number },
  advice: string,
): Promise<{ server: Server; url: string }> {
  const serverOptions = { requestTimeout: REQUEST_TIMEOUT_MS, connectionsCheckingInterval: REQUEST_TIMEOUT_MS };
  const settings = { fetch: routes.fetch, hostname: host, port, serverOptions, overrideGlobalObjects: false };
  const server = serve(settings) as Server;
  await once(server, 'listening').catch((cause: NodeJS.ErrnoException) => {
    throw new ExplainedError(`Nothing can listen on ${host}:${port} (${cause.code}). ${advice}`, { cause });
  });
  const name = host.includes(':') ? `[${host}]` : host;
  return { server, url: `http://${name}:${(server.address() as AddressInfo).port}` };
}
