import type { Hono } from 'hono';
import { z } from 'zod';
import type { ServiceSettings } from './service';
import { createRateCheck, createService } from './service';

const callSchema = z.object({
  id: z.union([z.string(), z.number(), z.null()]).default(null),
  method: z.string(),
  params: z.array(z.unknown()).default([]),
});

const failureSchema = z.object({ code: z.int().catch(-32603), message: z.string(), data: z.unknown().optional() });

export type Handler = (method: string, params: unknown[]) => Promise<unknown>;

/** An error that is sent to the client with its JSON-RPC code. */
export class RpcError extends Error {
  constructor(
    readonly code: number,
    message: string,
  ) {
    super(message);
  }
}

async function answer(request: unknown, handle: Handler): Promise<object> {
  const call = callSchema.safeParse(request).data;
  try {
    if (!call) throw new RpcError(-32600, 'A request needs a method, and its params in an array.');
    return { jsonrpc: '2.0', id: call.id, result: await handle(call.method, call.params) };
  } catch (thrown) {
    return { jsonrpc: '2.0', id: call?.id ?? null, error: failureSchema.parse(thrown) };
  }
}

/** A service that takes JSON-RPC calls, alone or in batches. */
export function serveRpc(settings: ServiceSettings, handle: Handler): Hono {
  const checkRate = createRateCheck(settings);
  return createService(settings, checkRate).post('/', async (context) => {
    const text = await context.req.text();
    let body: unknown;
    try {
      body = JSON.parse(text);
    } catch {
      return context.json(
        { jsonrpc: '2.0', id: null, error: { code: -32700, message: 'The request body is not JSON.' } },
        400,
      );
    }
    const isBatch = Array.isArray(body) && body.length > 0;
    const calls = isBatch ? (body as unknown[]) : [body];
    // The service has already counted the request itself as one call.
    if (isBatch) await checkRate(context, calls.length - 1);
    const answers = await Promise.all(calls.map((call) => answer(call, handle)));
    return context.json(isBatch ? answers : answers[0]);
  });
}
