import { type Context, Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { cors } from 'hono/cors';
import { HTTPException } from 'hono/http-exception';
import type { ContentfulStatusCode } from 'hono/utils/http-status';
import { RateLimiterMemory } from 'rate-limiter-flexible';
import { z } from 'zod';
import { DEVNET_CHAIN_ID } from '../../lib/chain/local-devnet/constants';
import type { PortBindings } from './port';

/** One of the devnet's HTTP services. */
export interface ServiceSettings {
  name: string;
  /** The default port. */
  port: number;
  /**
   * Past these limits the service refuses at once, with 413 or 429. The rate is shared by all clients, since they all
   * run on this machine. Each call in an RPC batch counts.
   */
  limits: { bodyBytes: number; requests: number; perSeconds: number };
  /** The headers of an answer that a web page may read. CoFHE's real services expose none, not even `Retry-After`. */
  exposedHeaders?: string[];
  /** Formats a refusal as the real service does. `code` is given when the status alone does not identify the error. */
  errorBody?(status: number, message: string, code: string | undefined): object;
}

const EXTENSION_ORIGIN = /^(chrome|moz)-extension:\/\/[\w-]+$/;
const LOOPBACK_HOSTNAME = /^(127\.0\.0\.1|localhost)(:\d+)?$/;

/** Ends a request with a message for the client. */
export function refuse(status: ContentfulStatusCode, message: string, code?: string): never {
  throw new HTTPException(status, { message, cause: code });
}

export const chainIdSchema = z.literal(DEVNET_CHAIN_ID, `This network serves chain ${DEVNET_CHAIN_ID} only`);

/** Bytes in hexadecimal, with or without `0x`. */
export const bytesSchema = z
  .string()
  .transform((hex) => hex.replace(/^0x/, ''))
  .refine((hex) => /^[0-9a-f]+$/i.test(hex) && hex.length % 2 === 0, 'Expected hexadecimal bytes')
  .transform((hex): Uint8Array => Buffer.from(hex, 'hex'));

/** Parses a request's JSON body, or refuses the request and names the field at fault. */
export async function readBody<T>(context: Context, schema: z.ZodType<T>, status: 400 | 422 = 400): Promise<T> {
  const text = await context.req.text();
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    refuse(400, 'The request body is not JSON.');
  }
  const { data, error } = schema.safeParse(json);
  if (error)
    refuse(status, error.issues.map(({ path, message }) => `${path.join('.') || 'body'}: ${message}.`).join(' '));
  return data;
}

/** Returns a function that counts requests against a service's rate, and refuses those past it. */
export function createRateCheck({
  name,
  limits,
}: ServiceSettings): (context: Context, count?: number) => Promise<void> {
  const { requests, perSeconds } = limits;
  const limiter = new RateLimiterMemory({ points: requests, duration: perSeconds });
  return async (context, count = 1) => {
    await limiter.consume(name, count).catch(({ msBeforeNext }: { msBeforeNext: number }) => {
      context.header('Retry-After', String(Math.ceil(msBeforeNext / 1000)));
      refuse(429, `Too many requests: the ${name} service takes ${requests} in ${perSeconds} s. Try again shortly.`);
    });
  };
}

/**
 * Creates a service with no routes of its own, and with the guards, limits and error format that all services share.
 */
export function createService(settings: ServiceSettings, checkRate = createRateCheck(settings)): Hono {
  const { name, limits } = settings;
  const { bodyBytes } = limits;
  const service = new Hono();
  service.use(async (context, next) => {
    const origin = context.req.header('origin');
    const siteOrigin = (context.env as PortBindings | undefined)?.siteOrigin;
    if (origin !== undefined && origin !== siteOrigin && !EXTENSION_ORIGIN.test(origin)) {
      const pages = siteOrigin ? `and no web page but ${siteOrigin}` : 'not web pages';
      refuse(403, `The devnet answers extensions and local programs, ${pages}.`);
    }
    // A web page can point its own host name at 127.0.0.1, and then sends no Origin with a GET.
    if (!LOOPBACK_HOSTNAME.test(context.req.header('host') ?? '')) refuse(403, 'Address the devnet as 127.0.0.1.');
    await next();
  });
  service.use(cors({ origin: (origin) => origin, maxAge: 600, exposeHeaders: settings.exposedHeaders }));
  service.get('/limits', (context) => context.json(limits));
  service.use((context, next) => checkRate(context).then(next));
  const tooLarge = `The request body is over the ${name} service's limit of ${bodyBytes / 1024} KiB.`;
  service.use(bodyLimit({ maxSize: bodyBytes, onError: () => refuse(413, tooLarge) }));
  service.notFound(({ req }) => refuse(404, `There is no route ${req.method} ${req.path}.`));
  service.onError((error, context) => {
    const expected = error instanceof HTTPException;
    if (!expected) console.error(`${context.req.path} failed: ${error.message}`);
    const message = expected ? error.message : 'The devnet failed on this request. Its terminal says why.';
    // The rest of the body is unread, so the connection cannot carry another request.
    if (expected && [413, 429].includes(error.status)) context.header('Connection', 'close');
    const status = expected ? error.status : 500;
    const code = expected ? (error.cause as string | undefined) : undefined;
    return context.json(settings.errorBody?.(status, message, code) ?? { status: 'error', error: message }, status);
  });
  return service;
}
