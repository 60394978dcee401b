import type { Logger } from 'pino';
import type { Hex } from 'viem';
import { privateKeyToAddress } from 'viem/accounts';
import { backoffMs } from '../lib/base/backoff';
import { sleep } from '../lib/base/sleep';
import { describeError } from '../lib/chain/describe-error';
import { isOutOfFunds } from '../lib/chain/node/failures';
import type { FheNetwork } from '../lib/fhe/host';
import { openLedger } from './books/file';
import type { Ledger } from './books/ledger';
import { Keeper, type KeeperSettings } from './keeper/keeper';
import type { Operation } from './sponsor/operation';
import { Policy, type Terms } from './sponsor/policy';

/** With nothing to do, the chain is read this often. A sponsored move ends the wait sooner. */
const IDLE_MS = 5000;

export interface ServiceSettings extends Terms, KeeperSettings {
  network: FheNetwork;
  privateKey: Hex;
  /** The folder for this deployment's books. */
  folder: string;
  /** The most to spend in one UTC day of the chain's time, in wei. */
  budget: bigint;
  log: Logger;
}

/** Looks after one deployment, on one daily budget. `fheordle serve` runs one, and so does the devnet. */
export class Service {
  readonly network: FheNetwork;
  readonly ledger: Ledger;
  readonly policy: Policy;
  readonly keeper: Keeper;
  readonly #log: Logger;
  #waking = new AbortController();

  constructor(settings: ServiceSettings) {
    const { network, privateKey, folder, budget, log } = settings;
    this.network = network;
    this.ledger = openLedger(folder, { account: privateKeyToAddress(privateKey), budget });
    this.policy = new Policy(network, this.ledger, settings);
    this.keeper = new Keeper(network, privateKey, this.ledger, settings, log);
    this.#log = log;
  }

  /**
   * Agrees to sponsor an operation. A move shows that someone is playing, so the pool is then looked at again.
   *
   * @throws {Refusal}
   */
  async sponsor(operation: Operation): Promise<void> {
    await this.policy.agree(operation);
    this.#waking.abort();
    this.#waking = new AbortController();
  }

  /** Reads the chain, and looks after the pool and the races, until `signal` aborts. It goes on through every failure. */
  async run(signal: AbortSignal): Promise<void> {
    // Each has a loop of its own, so that a race which cannot be settled does not leave the pool without decks.
    await Promise.all([
      this.#repeat('the pool', () => this.policy.catchUp().then(() => this.keeper.tendPool()), signal),
      this.#repeat('the races', () => this.keeper.settleRaces(), signal),
    ]);
  }

  async #repeat(part: string, work: () => Promise<boolean>, signal: AbortSignal): Promise<void> {
    let failures = 0;
    while (!signal.aborted) {
      try {
        const hadWork = await work();
        failures = 0;
        if (!hadWork) await this.#rest(signal);
      } catch (error) {
        if (signal.aborted) return;
        const retryInMs = backoffMs(++failures);
        this.#log.warn({ failures, retryInMs, reason: this.#describe(error) }, `looking after ${part} failed`);
        await sleep(retryInMs, signal);
      }
    }
  }

  async #rest(signal: AbortSignal): Promise<void> {
    const waking = this.#waking;
    const wake = (): void => waking.abort();
    signal.addEventListener('abort', wake);
    if (!signal.aborted) await sleep(IDLE_MS, waking.signal);
    signal.removeEventListener('abort', wake);
  }

  #describe(error: unknown): string {
    if (isOutOfFunds(error)) return `The account ${this.ledger.books.account} has too little ETH. Send it some.`;
    return Object(error).code === 'ENOSPC' ? 'The disk of the data folder is full.' : describeError(error);
  }
}
