// A phone's link to the internet. It stands on loopback in front of the site and of every service, so that it also
// carries the requests of the page's worker, which a driver's own throttling does not reach.

import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, request, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { sleep } from '../../../lib/base/sleep';
import { loopbackUrl } from '../../../lib/chain/local-devnet/constants';

/** How fast a link is, in each direction. All requests share it. */
export interface Speed {
  bitsPerSecond: number;
  roundTripMs: number;
}

export const LOOPBACK: Speed = { bitsPerSecond: Number.POSITIVE_INFINITY, roundTripMs: 0 };

/** TCP and TLS 1.3 take a round trip each. Over HTTP/2, a browser pays them once for each origin. */
const HANDSHAKE_ROUND_TRIPS = 2;

/** Answers that are under way together take turns, with this many bytes each. */
const TURN_BYTES = 16_384;

/** One request and its answer. */
export interface Exchange {
  method: string;
  url: string;
  /** The size of the answer's headers and of its gzipped body. */
  bytes: number;
}

async function sleepUntil(time: number): Promise<void> {
  if (time > performance.now()) await sleep(time - performance.now());
}

/** One direction of a link. The returned function waits until that many more bytes have gone through it. */
function createLane({ bitsPerSecond }: Speed): (bytes: number) => Promise<void> {
  let freeAt = 0;
  return (bytes) => {
    freeAt = Math.max(freeAt, performance.now()) + (8000 * bytes) / bitsPerSecond;
    return sleepUntil(freeAt);
  };
}

/** The state of the link for one browser, which has no connection open yet. */
function createVisit(speed: Speed) {
  const exchanges: Exchange[] = [];
  return {
    ...speed,
    exchanges,
    upload: createLane(speed),
    download: createLane(speed),
    readyAt: new Map<string, number>(),
  };
}

const sizeOfHeaders = ({ rawHeaders }: IncomingMessage): number => rawHeaders.join(': ').length;

export class Link {
  readonly #servers: Server[] = [];
  /** A static host compresses each file once, and not for each visitor. */
  readonly #gzipped = new Map<string, Buffer>();
  #visit = createVisit(LOOPBACK);

  /** Sets the speed for a new browser, and returns the list in which its exchanges will be noted. */
  beginVisit(speed: Speed): Exchange[] {
    this.#visit = createVisit(speed);
    return this.#visit.exchanges;
  }

  /** Returns a URL that reaches `url` over this link, on an origin of its own. */
  async reach(url: string): Promise<string> {
    const { origin } = new URL(url);
    const server = createServer((incoming, response) =>
      this.#carry(origin, incoming, response).catch(() => response.destroy()),
    );
    server.keepAliveTimeout = 0;
    server.on('connection', () => {
      const { readyAt, roundTripMs } = this.#visit;
      if (!readyAt.has(origin)) readyAt.set(origin, performance.now() + HANDSHAKE_ROUND_TRIPS * roundTripMs);
    });
    this.#servers.push(server);
    await once(server.listen(0, '127.0.0.1'), 'listening');
    return url.replace(origin, loopbackUrl((server.address() as AddressInfo).port));
  }

  /** Does as {@link reach} for each of several named URLs. */
  async reachAll<Name extends string>(urls: Record<Name, string>): Promise<Record<Name, string>> {
    const reached = { ...urls };
    for (const name in urls) reached[name] = await this.reach(urls[name]);
    return reached;
  }

  async close(): Promise<void> {
    const closed = this.#servers.map((server) => once(server.close(), 'close'));
    for (const server of this.#servers) server.closeAllConnections();
    await Promise.all(closed);
  }

  #gzip(body: Buffer): Buffer {
    const key = createHash('sha256').update(body).digest('hex');
    const gzipped = this.#gzipped.get(key) ?? gzipSync(body);
    this.#gzipped.set(key, gzipped);
    return gzipped;
  }

  async #carry(origin: string, incoming: IncomingMessage, response: ServerResponse): Promise<void> {
    const { exchanges, upload, download, readyAt, roundTripMs } = this.#visit;
    const { method = 'GET', headers } = incoming;
    const url = origin + incoming.url;
    const sent = await buffer(incoming);
    await sleepUntil(readyAt.get(origin) ?? 0);
    await upload(sizeOfHeaders(incoming) + sent.length);
    await sleepUntil(performance.now() + roundTripMs / 2);

    const [answer] = (await once(request(url, { method, headers }).end(sent), 'response')) as [IncomingMessage];
    const plain = await buffer(answer);
    const gzipped = this.#gzip(plain);
    const isGzipped = gzipped.length < plain.length;
    const body = isGzipped ? gzipped : plain;
    exchanges.push({ method, url, bytes: sizeOfHeaders(answer) + body.length });

    await sleepUntil(performance.now() + roundTripMs / 2);
    await download(sizeOfHeaders(answer));
    const { 'content-length': _, ...passed } = answer.headers;
    response.writeHead(answer.statusCode ?? 502, { ...passed, ...(isGzipped && { 'content-encoding': 'gzip' }) });
    for (let start = 0; start < body.length; start += TURN_BYTES) {
      const turn = body.subarray(start, start + TURN_BYTES);
      await download(turn.length);
      response.write(turn);
    }
    response.end();
  }
}
