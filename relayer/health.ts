import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { serve } from '@hono/node-server';
import { Hono } from 'hono';
import { ExplainedError } from '../lib/errors/explained';
import type { RelayerConfig } from './config';
import type { Relayer } from './relayer';

/** Serves `GET /health` for as long as the process runs, and returns its URL. */
export async function serveHealth(relayer: Relayer, { host, port }: RelayerConfig['health']): Promise<string> {
  const app = new Hono().get('/health', (context) =>
    context.json(relayer.health, relayer.health.status === 'ok' ? 200 : 503),
  );
  const server = serve({ fetch: app.fetch, hostname: host, port, overrideGlobalObjects: false });
  await once(server, 'listening').catch((cause: NodeJS.ErrnoException) => {
    throw new ExplainedError(
      `The health route cannot listen on ${host}:${port} (${cause.code}). Change RELAYER_HEALTH_PORT or RELAYER_HEALTH_HOST.`,
      { cause },
    );
  });
  return `http://${host}:${(server.address() as AddressInfo).port}/health`;
}
