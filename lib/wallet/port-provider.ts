import { z } from 'zod';
import { ExplainedError, UnreachableError } from '../base/errors';
import { poll } from '../base/retry';
import { t } from '../base/translate';

const STREAM = 'metamask-provider';

/** How often a new port is asked whether MetaMask listens on it, and for how long. */
const GREETING_INTERVAL_MS = 250;
const START_TIMEOUT_MS = 30_000;

/** The part of `runtime.Port` that we use. */
export interface WalletPort {
  postMessage(message: unknown): void;
  disconnect(): void;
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
const SILENT_MESSAGE = t('MetaMask is not answering. Open it, so that it starts.');

type NotificationListener = (method: string, params: unknown) => void;

/** JSON-RPC over one port. Once the port has closed, `onClose` is called and every request fails. */
function connect(port: WalletPort, onNotification: NotificationListener, onClose: () => void): Provider {
  const waiting = new Map<unknown, { resolve(result: unknown): void; reject(error: Error): void }>();
  let lastId = 0;
  let hasAnswered = false;
  let closedWith: Error | undefined;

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

  function close(error: Error): void {
    if (closedWith) return;
    closedWith = error;
    for (const { reject } of waiting.values()) reject(error);
    waiting.clear();
    onClose();
  }

  const drop = (): void => close(new ExplainedError(hasAnswered ? DISCONNECTED_MESSAGE : NOT_FOUND_MESSAGE));

  const send: Provider['request'] = ({ method, params }) =>
    new Promise((resolve, reject) => {
      if (closedWith) return reject(closedWith);
      waiting.set(++lastId, { resolve, reject });
      try {
        port.postMessage({ name: STREAM, data: { jsonrpc: '2.0', id: lastId, method, params } });
      } catch {
        drop();
      }
    });

  /**
   * MetaMask accepts a port as soon as the browser starts, but loses every message until it has started itself. So a
   * question that raises no prompt is repeated until one is answered, and only then is a real request sent.
   */
  function awaitStart(): Promise<void> {
    return new Promise((resolve) => {
      let isOver = false;
      function end(): void {
        isOver = true;
        resolve();
      }
      async function greet(): Promise<true | undefined> {
        if (isOver) return true;
        send({ method: 'eth_chainId' }).then(end, end);
        return undefined;
      }
      void poll(greet, { intervalMs: GREETING_INTERVAL_MS, timeoutMs: START_TIMEOUT_MS }).then(() => {
        if (isOver) return;
        close(new UnreachableError(SILENT_MESSAGE));
        port.disconnect();
      });
    });
  }

  port.onMessage.addListener(receive);
  port.onDisconnect.addListener(drop);
  const started = awaitStart();
  return { request: (call) => started.then(() => send(call)) };
}

/**
 * JSON-RPC over MetaMask's cross-extension port. MetaMask's own provider hides its port, so it cannot
 * reconnect, and leaves a request hanging when the port drops. This one fails such a request, and
 * opens a new port for the next.
 */
export function createPortProvider(openPort: () => WalletPort, onNotification: NotificationListener): Provider {
  let connection: Provider | undefined;
  function forget(): void {
    connection = undefined;
  }
  return {
    async request(call) {
      try {
        connection ??= connect(openPort(), onNotification, forget);
      } catch (cause) {
        throw new ExplainedError(NOT_FOUND_MESSAGE, { cause });
      }
      return connection.request(call);
    },
  };
}
