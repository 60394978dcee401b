import { z } from 'zod';
import { ExplainedError } from '../base/errors';
import { t } from '../base/translate';

const STREAM = 'metamask-provider';

/** The part of `runtime.Port` that we use. */
export interface WalletPort {
  postMessage(message: unknown): void;
  onMessage: { addListener(listener: (message: unknown) => void): void };
  onDisconnect: { addListener(listener: () => void): void };
}

/** An EIP-1193 provider. */
export interface Provider {
  request(call: { method: string; params?: unknown }): Promise<unknown>;
}

const frameSchema = z.object({
  name: z.literal(STREAM),
  data: z.object({
    id: z.unknown().optional(),
    result: z.unknown().optional(),
    error: z.object({ code: z.number(), message: z.string(), data: z.unknown().optional() }).optional(),
    method: z.string().optional(),
    params: z.unknown().optional(),
  }),
});

const NOT_FOUND_MESSAGE = t('MetaMask was not found. Install it or turn it on, then try again.');
const DISCONNECTED_MESSAGE = t('The connection to MetaMask was lost. Open MetaMask, then try again.');

/**
 * JSON-RPC over MetaMask's cross-extension port. MetaMask's own provider hides its port, so it cannot
 * reconnect, and leaves a request hanging when the port drops. This one fails such a request, and
 * opens a new port for the next.
 */
export function createPortProvider(
  openPort: () => WalletPort,
  onNotification: (method: string, params: unknown) => void,
): Provider {
  const waiting = new Map<unknown, { resolve(result: unknown): void; reject(error: Error): void }>();
  let port: WalletPort | undefined;
  let lastId = 0;
  let hasAnswered = false;

  function receive(message: unknown): void {
    const frame = frameSchema.safeParse(message).data?.data;
    if (!frame) return;
    hasAnswered = true;
    const request = waiting.get(frame.id);
    waiting.delete(frame.id);
    if (frame.method) onNotification(frame.method, frame.params);
    else if (frame.error) request?.reject(Object.assign(new Error(frame.error.message), frame.error));
    else request?.resolve(frame.result);
  }

  function drop(): void {
    for (const { reject } of waiting.values())
      reject(new ExplainedError(hasAnswered ? DISCONNECTED_MESSAGE : NOT_FOUND_MESSAGE));
    waiting.clear();
    port = undefined;
    hasAnswered = false;
  }

  return {
    request: ({ method, params }) =>
      new Promise((resolve, reject) => {
        waiting.set(++lastId, { resolve, reject });
        try {
          if (!port) {
            port = openPort();
            port.onMessage.addListener(receive);
            port.onDisconnect.addListener(drop);
          }
          port.postMessage({ name: STREAM, data: { jsonrpc: '2.0', id: lastId, method, params } });
        } catch {
          drop();
        }
      }),
  };
}
