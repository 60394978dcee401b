// One URL can hide many nodes, each at its own height. So no state that we rely on is read at `latest`: each read
// names the newest block that we have seen, and a node that lacks it can only refuse.

import { type Address, type Hex, keccak256, type RpcBlock } from 'viem';
import { z } from 'zod';
import { BehindError } from './failures';
import type { NodePool, RpcCall } from './node-pool';

/** The number and the timestamp of a chain's newest block. */
export const heightSchema = z.object({ number: z.int(), timestamp: z.int() });

export type Height = z.infer<typeof heightSchema>;

/** For each method that reads state, the index of its block parameter. */
const BLOCK_PARAMETER: Record<string, number> = {
  eth_call: 1,
  eth_estimateGas: 1,
  eth_getBalance: 1,
  eth_getCode: 1,
  eth_getStorageAt: 2,
  eth_getTransactionCount: 1,
};

/** A chain is polled twice in each block, within these bounds. `unknown` applies until its block time has been seen. */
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

/**
 * A node that reports a lower block is lagging, unless that block has a later timestamp. Then the chain has
 * reorganised, and we follow it.
 */
const isBehind = (height: Height, seen: Height | undefined): boolean =>
  seen !== undefined && height.number < seen.number && height.timestamp <= seen.timestamp;

/** One request for the newest block, and the `eth_call`s made at that block, which are cached by their parameters. */
interface HeadRequest {
  madeAt: number;
  /** Whether the request is still in a batch that is being filled. */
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

  /** The highest block seen so far. A caller that stores what it has read should store this height too. */
  get seen(): Height | undefined {
    return this.#seen;
  }

  /** How often to poll this chain for something that is under way. */
  get pollIntervalMs(): number {
    return this.#paceMs ?? PACE_MS.unknown;
  }

  /** Makes the next read ask for the newest block. `seen` is a height that an earlier run stored. */
  refresh(seen?: Height): void {
    this.#headRequest = undefined;
    if (seen && seen.number === this.#abandoned?.number) return;
    if (!seen || (this.#seen && !isBehind(this.#seen, seen))) return;
    this.#seen = seen;
    this.#newest = undefined;
  }

  /**
   * Serves a JSON-RPC call. A read of state first asks for the newest block, unless that was done within `maxAgeMs`.
   */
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
    const key = JSON.stringify(params);
    const calls = method === 'eth_call' ? this.#headRequest?.calls : undefined;
    const answer = calls?.get(key) ?? this.#pool.request({ method, params });
    calls?.set(key, answer);
    // The block may have been reorganised away, or be too old for the node.
    answer.catch(() => this.refresh());
    return answer;
  }

  /**
   * Makes a call at whichever block a node has, which saves asking for the newest one first. The node may lag, so the
   * answer is only a hint.
   */
  async callAtAnyBlock(to: Address, data: Hex): Promise<Hex> {
    return (await this.#pool.request({ method: 'eth_call', params: [{ to, data }, 'latest'] })) as Hex;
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
      // A node refuses a transaction that it already has, which happens when its first reply was lost.
      if (await this.#pool.request({ method: 'eth_getTransactionByHash', params: [hash] })) return hash;
      throw error;
    });
  }

  async #head(maxAgeMs: number): Promise<RpcBlock> {
    const last = this.#headRequest;
    const isFresh = last !== undefined && (last.isUnsent || performance.now() - last.madeAt < maxAgeMs);
    const headRequest = isFresh ? last : this.#requestHead();
    await headRequest.done;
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
    setTimeout(() => {
      headRequest.isUnsent = false;
    });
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
    const height = heightOf(block);
    const seen = this.#seen;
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
    this.#seen = height;
    this.#newest = block;
  }
}
