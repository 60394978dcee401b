import { http } from 'viem';
import { backoffMs, withJitter } from '../../base/backoff';
import { retry } from '../../base/retry';
import { sleep } from '../../base/sleep';
import { isDevnetStarting, type NodeFailure, nodeFailureOf, retryAfterMs } from './failures';

export interface RpcCall {
  method: string;
  params?: unknown;
}

type Send = (call: RpcCall) => Promise<unknown>;

interface Node {
  batched: Send;
  unbatched: Send;
  /** The node is sent no request before this time, by `performance.now`. */
  restsUntil: number;
  /** The error with which the node asked for a rest. */
  failure?: unknown;
}

const MAX_TRIES = 6;
const FIRST_RETRY_MS = 100;
/** A call fails at once, with no request, while every node has asked for more time than this. */
const MAX_WAIT_MS = 30_000;
const MAX_REST_MS = 10 * 60_000;
const BATCH_SIZE = 20;

/** When a node refuses one of these methods, the request is probably at fault, and the caller handles that. */
const TRIES_IF_REFUSED: Record<string, number> = { eth_sendRawTransaction: 1, eth_getLogs: 2 };

function openNode(url: string): Node {
  // A redirect would send the browser to an origin that the player was never shown.
  const fetchOptions = { redirect: 'error' } as const;
  const sender = (batch: false | { batchSize: number }): Send =>
    http(url, { batch, retryCount: 0, timeout: 20_000, fetchOptions })({}).request as Send;
  return { batched: sender({ batchSize: BATCH_SIZE }), unbatched: sender(false), restsUntil: 0 };
}

/**
 * One chain's nodes. A call that fails goes to the next, until one serves it. viem's own retries and `fallback` go by
 * lists of codes, and know neither which node is resting nor which is behind.
 */
export class NodePool {
  /** The nodes in the order to try them. A node that fails moves to the end. */
  #nodes: Node[];

  readonly #maxTries: number;
  readonly #batches: boolean;

  constructor(
    urls: readonly string[],
    { maxTries = MAX_TRIES, batches = true }: { maxTries?: number; batches?: boolean } = {},
  ) {
    this.#maxTries = maxTries;
    this.#batches = batches;
    this.#nodes = urls.map(openNode);
  }

  /**
   * Sends a call until a node serves it. `check` may throw to reject a result. A signed transaction is retried too,
   * since sending the same bytes again is as safe as a read.
   */
  async request(call: RpcCall, check: (result: unknown) => void = () => undefined): Promise<unknown> {
    let skipsBatch = !this.#batches || call.method === 'eth_sendRawTransaction';
    let node: Node | undefined;
    return retry(
      async () => {
        node = undefined;
        node = await this.#awaitNode();
        const result = await (skipsBatch ? node.unbatched : node.batched)(call);
        check(result);
        return result;
      },
      (error, tries) => {
        // No node was asked, because all of them are resting for too long.
        if (!node) throw error;
        const kind = nodeFailureOf(error) ?? 'final';
        if (kind === 'final' || isDevnetStarting(error)) throw error;
        const pause = withJitter(backoffMs(tries, FIRST_RETRY_MS));
        this.#setAside(node, kind, error, pause);
        if (tries >= ((kind === 'refused' && TRIES_IF_REFUSED[call.method]) || this.#maxTries)) throw error;
        // Some nodes take no batches, or only small ones.
        skipsBatch ||= kind === 'refused';
        // A busy node spends the pause resting, so another node can be asked at once.
        return kind === 'busy' ? 0 : pause;
      },
    );
  }

  #setAside(node: Node, kind: NodeFailure, failure: unknown, pause: number): void {
    this.#nodes = [...this.#nodes.filter((other) => other !== node), node];
    if (kind !== 'busy') return;
    const until = performance.now() + pause + Math.min(retryAfterMs(failure), MAX_REST_MS);
    node.failure = failure;
    node.restsUntil = Math.max(node.restsUntil, until);
  }

  /** Returns the first node that is not resting, or waits for the one whose rest ends soonest. */
  async #awaitNode(): Promise<Node> {
    for (;;) {
      const now = performance.now();
      const node = this.#nodes.reduce((best, other) =>
        best.restsUntil > Math.max(now, other.restsUntil) ? other : best,
      );
      if (node.restsUntil <= now) return node;
      if (node.restsUntil - now > MAX_WAIT_MS) throw node.failure;
      await sleep(node.restsUntil - now);
    }
  }
}
