import { Hono } from 'hono';
import { RateLimiterMemory } from 'rate-limiter-flexible';
import { listen } from '../lib/base/commands/listen';
import type { RelayerConfig } from './config';
import type { Relayer } from './relayer';

const REQUESTS_PER_SECOND = 100;

/** The HTTP service for `GET /health`, which answers 200 while the relayer is working and 503 otherwise. */
export function createHealthService(relayer: Pick<Relayer, 'health'>): Hono {
  const limiter = new RateLimiterMemory({ points: REQUESTS_PER_SECOND, duration: 1 });
  return new Hono()
    .use(async (context, next) => {
      if (Number(context.req.header('content-length') ?? 0) > 0 || context.req.header('transfer-encoding'))
        return context.json({ error: 'This route takes no body.' }, 413, { Connection: 'close' });
      if (await limiter.consume('health').then(Boolean, () => false)) return next();
      return context.json({ error: `This route takes ${REQUESTS_PER_SECOND} requests a second.` }, 429, {
        'Retry-After': '1',
      });
    })
    .get('/health', (context) => context.json(relayer.health, relayer.health.status === 'ok' ? 200 : 503));
}

/** Serves `GET /health` for as long as the process runs, and returns its URL. */
export async function serveHealth(relayer: Relayer, address: RelayerConfig['health']): Promise<string> {
  const advice = 'Change RELAYER_HEALTH_PORT or RELAYER_HEALTH_HOST.';
  return `${(await listen(createHealthService(relayer), address, advice)).url}/health`;
}
