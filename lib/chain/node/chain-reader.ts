// One URL can hide many nodes, each at its own height. So no state is read at `latest`: each read names the newest
// block that we have seen, and a node that lacks it can only refuse.

import { type Hex, keccak256, type RpcBlock } from 'viem';
import { z } from 'zod';
import { BehindError } from './failures';
import type { NodePool, RpcCall } from './node-pool';

/** How far a chain had got. */
export const heightSchema = z.object({ number: z.int(), timestamp: z.int() });

export type Height = z.infer<typeof heightSchema>;

/** Where the methods that read state take their block. */
const BLOCK_PARAMETER: Record<string, number> = {
  eth_call: 1,
  eth_estimateGas: 1,
  eth_getBalance: 1,
  eth_getCode: 1,
  eth_getStorageAt: 2,
  eth_getTransactionCount: 1,
};

/** Twice in each block, within these bounds. */
const PACE_MS = { fastest: 500, unknown: 1000, slowest: 4000 };
/** One long gap is more likely a missed slot than a slower chain, so it slows the pace by no more than this. */
const MAX_SLOWDOWN = 1.25;

/**
 * A node can claim a block that does not exist, after which every true one would seem to lag. So a height is given up
 * once no node has reached it for this long.
 */
const MAX_LAG_MS = 5 * 60_000;

const heightOf = ({ number, timestamp }: RpcBlock): Height => ({
  number: Number(number),
  timestamp: Number(timestamp),
});

/** A shorter chain with a later time is not a node that lags. It has replaced the one that we saw. */
const isBehind = (height: Height, seen: Height | undefined): boolean =>
  seen !== undefined && height.number < seen.number && height.timestamp <= seen.timestamp;

/** One request for the newest block, and the calls that were answered after it. */
interface HeadRequest {
  madeAt: number;
  /** It is still in a batch that is being filled. */
  isUnsent: boolean;
  done: Promise<void>;
  calls: Map<string, Promise<unknown>>;
}

/** Reads one chain, and never at a block before one that it has seen. */
export class ChainReader {
  readonly #pool: NodePool;
  #seen: Height | undefined;
  #newest: RpcBlock | undefined;
  #headRequest: HeadRequest | undefined;
  #paceMs: number | undefined;
  /** Since when every node has been behind, by this machine's clock. */
  #behindSince: number | undefined;
  /** A height that was given up. It may still be stored with the games, and is not taken from there again. */
  #abandoned: Height | undefined;

  constructor(pool: NodePool) {
    this.#pool = pool;
  }

  /** The highest block so far. Whoever stores what they read should store this too. */
  get seen(): Height | undefined {
    return this.#seen;
  }

  /** How often it is worth asking for something that is under way. */
  get pollIntervalMs(): number {
    return this.#paceMs ?? PACE_MS.unknown;
  }

  /** Has the next read ask for the newest block. `seen` is from an earlier run. */
  refresh(seen?: Height): void {
    this.#headRequest = undefined;
    if (seen && seen.number === this.#abandoned?.number) return;
    if (!seen || (this.#seen && !isBehind(this.#seen, seen))) return;
    [this.#seen, this.#newest] = [seen, undefined];
  }

  /** The newest block is asked for again unless that was done within `maxAgeMs`. */
  async request(call: RpcCall, maxAgeMs: number): Promise<unknown> {
    const { method } = call;
    const params = Array.isArray(call.params) ? [...call.params] : [];
    if (method === 'eth_sendRawTransaction')
      return this.#send(call, keccak256(params[0])).finally(() => this.refresh());
    if (method === 'eth_blockNumber') return (await this.#head(maxAgeMs)).number;
    if (method === 'eth_getBlockByNumber' && params[0] === 'latest' && !params[1]) return this.#head(maxAgeMs);
    const blockIndex = BLOCK_PARAMETER[method];
    if (blockIndex === undefined || (params[blockIndex] ?? 'latest') !== 'latest') return this.#forward(call);

    params[blockIndex] = (await this.#head(maxAgeMs)).number;
    const [key, calls] = [JSON.stringify(params), method === 'eth_call' ? this.#headRequest?.calls : undefined];
    const answer = calls?.get(key) ?? this.#pool.request({ method, params });
    calls?.set(key, answer);
    // The block may have been taken back, or be too old for the node.
    answer.catch(() => this.refresh());
    return answer;
  }

  async #forward(call: RpcCall): Promise<unknown> {
    const result = await this.#pool.request(call);
    if (call.method !== 'eth_getTransactionReceipt' || !result) return result;
    // The receipt's block may have come in the same batch.
    await this.#headRequest?.done.catch(() => undefined);
    if (Number(Object(result).blockNumber) > (this.#seen?.number ?? 0)) this.refresh();
    return result;
  }

  #send(call: RpcCall, hash: Hex): Promise<unknown> {
    return this.#pool.request(call).catch(async (error: unknown) => {
      // A node refuses what it already has, as after a reply that was lost.
      if (await this.#pool.request({ method: 'eth_getTransactionByHash', params: [hash] })) return hash;
      throw error;
    });
  }

  async #head(maxAgeMs: number): Promise<RpcBlock> {
    const last = this.#headRequest;
    await (last && (last.isUnsent || performance.now() - last.madeAt < maxAgeMs) ? last : this.#requestHead()).done;
    return this.#newest ?? this.#head(0);
  }

  #requestHead(): HeadRequest {
    const seen = this.#seen;
    const done = this.#pool
      .request({ method: 'eth_getBlockByNumber', params: ['latest', false] }, (block) => {
        if (!block) throw new BehindError();
        this.#checkHeight(heightOf(block as RpcBlock), seen);
      })
      .then((block) => this.#accept(block as RpcBlock));
    const headRequest: HeadRequest = { madeAt: performance.now(), isUnsent: true, done, calls: new Map() };
    setTimeout(() => Object.assign(headRequest, { isUnsent: false }));
    done.catch(() => this.refresh());
    this.#headRequest = headRequest;
    return headRequest;
  }

  /** Refuses a node that lags behind `seen`, unless every node has done so for so long that `seen` was likely false. */
  #checkHeight(height: Height, seen: Height | undefined): void {
    if (isBehind(height, seen)) {
      this.#behindSince ??= Date.now();
      if (Date.now() - this.#behindSince < MAX_LAG_MS) throw new BehindError();
      this.#abandoned = seen;
      this.#seen = undefined;
    }
    this.#behindSince = undefined;
  }

  #accept(block: RpcBlock): void {
    const [height, seen] = [heightOf(block), this.#seen];
    if (isBehind(height, seen)) {
      // A later request was answered first, or an earlier run's height has come meanwhile.
      if (this.#newest) return;
      throw new BehindError();
    }
    if (seen && height.number > seen.number) {
      const blockMs = (1000 * (height.timestamp - seen.timestamp)) / (height.number - seen.number);
      const slowest = Math.min(PACE_MS.slowest, MAX_SLOWDOWN * (this.#paceMs ?? PACE_MS.slowest));
      this.#paceMs = Math.max(PACE_MS.fastest, Math.min(blockMs / 2, slowest));
    }
    [this.#seen, this.#newest] = [height, block];
  }
}
