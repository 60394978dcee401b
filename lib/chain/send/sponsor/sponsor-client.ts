import { LRUCache } from 'lru-cache';
import type { PublicClient } from 'viem';
import { type Address, custom, type Transport } from 'viem';
import {
  type BundlerClient,
  createBundlerClient,
  createPaymasterClient,
  type PaymasterClient,
} from 'viem/account-abstraction';
import { retry } from '../../../base/retry';
import type { Sponsor } from '../../deployment';
import { CLIENT_OPTIONS } from '../../node/clients';
import { nodeFailureOf } from '../../node/failures';
import { NodePool, type RpcCall } from '../../node/node-pool';
import { perReader } from '../../node/per-reader';
import { isRecent, RequestLimit } from './request-limit';
import type { SponsorError } from './sponsor-error';

/** The account can pay instead, so a sponsor that is down or busy is not waited for long. */
const MAX_TRIES = 2;
const RETRY_MS = 100;

/** The answers that a sponsor has given in the last minute. Using one again saves a request. */
class RecentAnswers {
  readonly #answers = new Map<string, { at: number; answer: unknown }>();

  /** Returns the recent answer under `key`, or else asks for one. A failure is not kept. */
  async get<T>(key: string, ask: () => Promise<T>): Promise<T> {
    const kept = this.#answers.get(key);
    if (kept && isRecent(kept.at)) return kept.answer as T;
    const answer = await ask();
    this.#answers.set(key, { at: Date.now(), answer });
    return answer;
  }

  /** Forgets the answer under `key`. */
  delete(key: string): void {
    this.#answers.delete(key);
  }

  clear(): void {
    this.#answers.clear();
  }
}

/** One account's connection to a sponsor. */
export interface SponsorClient {
  /** The ERC-4337 bundler. */
  bundler: BundlerClient;
  /** The ERC-7677 paymaster service. */
  paymaster: PaymasterClient;
  context: Sponsor['context'];
  limits: { bundler: RequestLimit; paymaster: RequestLimit };
  answers: RecentAnswers;
  /** The step that the sponsor last failed to pay for, why, and when it first failed, by this machine's clock. */
  failure?: { step: string | undefined; error: SponsorError; since: number };
}

function limitedTransport(url: string, limit: RequestLimit): Transport {
  // The pool makes no retries of its own, since the limit must count each.
  const pool = new NodePool([url], { maxTries: 1, batches: false });
  const request = (call: RpcCall): Promise<unknown> =>
    retry(
      () => limit.take().then(() => pool.request(call)),
      (error, tries) => {
        const failure = nodeFailureOf(error);
        if (tries >= MAX_TRIES || (failure !== 'down' && failure !== 'busy')) throw error;
        return RETRY_MS;
      },
    );
  return custom({ request }, { retryCount: 0 });
}

/** Makes a new client for a sponsor, which has sent nothing and kept no answers. */
export function connectToSponsor({ bundler, paymaster, context }: Sponsor): SponsorClient {
  const bundlerLimit = new RequestLimit();
  // A provider that serves both at one URL counts their requests together.
  const paymasterLimit = paymaster === bundler ? bundlerLimit : new RequestLimit();
  return {
    bundler: createBundlerClient({ ...CLIENT_OPTIONS, transport: limitedTransport(bundler, bundlerLimit) }),
    paymaster: createPaymasterClient({ transport: limitedTransport(paymaster, paymasterLimit) }),
    context,
    limits: { bundler: bundlerLimit, paymaster: paymasterLimit },
    answers: new RecentAnswers(),
  };
}

const clientsOf = perReader(() => new LRUCache<string, SponsorClient>({ max: 8 }));

/** An account's client for a sponsor. It lasts from one operation to the next, with its count and its answers. */
export function sponsorClientOf(reader: PublicClient, sponsor: Sponsor, account: Address): SponsorClient {
  const clients = clientsOf(reader);
  const key = JSON.stringify([sponsor, account]);
  const client = clients.get(key) ?? connectToSponsor(sponsor);
  clients.set(key, client);
  return client;
}
