import { type Context, Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import type { Logger } from 'pino';
import { RateLimiterMemory } from 'rate-limiter-flexible';
import { ZodError } from 'zod';
import { describeError } from '../../lib/chain/describe-error';
import type { Service } from '../service';
import { Refusal } from '../sponsor/operation';
import { createHealthCheck } from './health';
import { createMetrics } from './metrics';
import type { Provider } from './providers';

const MAX_BODY_BYTES = 128 * 1024;

/** Each kind of caller has a rate of its own, so that strangers can shut out neither the provider nor a monitor. */
const REQUESTS_PER_SECOND = { provider: 100, monitor: 20, stranger: 10 };

type Caller = keyof typeof REQUESTS_PER_SECOND;

/** Creates the routes of `fheordle serve`: each provider's webhook, `/health` and `/metrics`. */
export function createRoutes(service: Service, providers: Provider[], log: Logger): Hono {
  const checkHealth = createHealthCheck(service);
  const { registry, answers } = createMetrics(service, checkHealth);
  const limiter = new RateLimiterMemory({ points: Number.MAX_SAFE_INTEGER, duration: 1 });

  async function withinRate(
    context: Context,
    caller: Caller,
    respond: () => Promise<Response> | Response,
  ): Promise<Response> {
    const rate = REQUESTS_PER_SECOND[caller];
    if ((await limiter.consume(caller)).consumedPoints <= rate) return respond();
    return context.json({ error: `This route takes ${rate} requests a second.` }, 429, { 'Retry-After': '1' });
  }

  /** Asks the policy. A provider may be set to pay when its webhook fails, so a failure is answered as a refusal. */
  async function decide(provider: Provider, body: string): Promise<boolean> {
    let player: string | undefined;
    try {
      const question = provider.read(JSON.parse(body));
      if (!question) return false;
      player = question.operation.sender;
      if (question.chainId !== BigInt(service.network.deployment.chainId))
        throw new Refusal('It serves another chain.');
      await service.sponsor(question.operation);
      answers.inc({ answer: 'agreed' });
      return true;
    } catch (error) {
      const isUnread = error instanceof ZodError || error instanceof SyntaxError;
      const reason = isUnread ? 'The request is not a user operation of EntryPoint 0.8.' : describeError(error);
      answers.inc({ answer: error instanceof Refusal ? 'refused' : 'failed' });
      log.warn({ player, reason }, 'did not sponsor an operation');
      return false;
    }
  }

  const tooLarge = (context: Context): Response =>
    context.json({ error: `A request may have ${MAX_BODY_BYTES / 1024} KiB.` }, 413, { Connection: 'close' });
  const routes = new Hono().use(bodyLimit({ maxSize: MAX_BODY_BYTES, onError: tooLarge }));

  for (const provider of providers)
    routes.post(provider.path, async (context) => {
      const body = await context.req.text();
      if (provider.isGenuine(context.req, body))
        return withinRate(context, 'provider', async () => context.json(provider.answer(await decide(provider, body))));
      answers.inc({ answer: 'not_genuine' });
      return withinRate(context, 'stranger', () =>
        context.json({ ...provider.answer(false), error: 'The signature or the token is wrong.' }, 401),
      );
    });

  routes.get('/health', (context) =>
    withinRate(context, 'monitor', async () => {
      const health = await checkHealth();
      return context.json(health, health.canStart ? 200 : 503);
    }),
  );
  routes.get('/metrics', (context) =>
    withinRate(context, 'monitor', async () =>
      context.body(await registry.metrics(), 200, { 'Content-Type': registry.contentType }),
    ),
  );
  routes.notFound((context) =>
    withinRate(context, 'stranger', () => context.json({ error: 'There is no such route.' }, 404)),
  );
  return routes;
}
