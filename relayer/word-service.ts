import assert from 'node:assert/strict';
import { LRUCache } from 'lru-cache';
import type { Logger } from 'pino';
import type { Address, Hash } from 'viem';
import { zeroAddress } from 'viem';
import { backoffMs } from '../lib/base/backoff';
import { factoryOf, readRelayerRefusal } from '../lib/chain/contracts/factory';
import { readGame } from '../lib/chain/contracts/game';
import { readAnswers, readCapabilities } from '../lib/chain/contracts/profile';
import { deploymentId } from '../lib/chain/deployment';
import { describeError } from '../lib/chain/describe-error';
import { readChainTime } from '../lib/chain/node/chain-time';
import { chainReaderOf, keyWallet, type Wallet } from '../lib/chain/node/clients';
import { revertName } from '../lib/chain/node/failures';
import { findReceipt } from '../lib/chain/send/follow-transaction';
import type { Attempt, Intent } from '../lib/chain/send/intent';
import { transact } from '../lib/chain/send/transact';
import type { EncryptedInput } from '../lib/fhe/encryption';
import { asUint32s } from '../lib/fhe/encryption';
import type { FheNetwork } from '../lib/fhe/host';
import type { SignedPermit } from '../lib/fhe/permit';
import type { Prover } from '../lib/fhe/prover/prover';
import { dayOf } from '../lib/game/day';
import { encodeWord } from '../lib/game/word';
import { temporaryPermit } from '../lib/permits/issue';
import { Bookmark } from './bookmark';
import type { RelayerConfig } from './config';
import { awaitsWord, type FoundGame, GameFinder } from './game-finder';
import { Ledger } from './ledger';
import type { RelayerJob } from './queue';
import { inFairOrder } from './queue';

/** A permit serves one batch, so a short life costs nothing. */
const PERMIT_SECONDS = 600;

/** One slow handle must not hold up its batch for long. It is tried again in a later one. */
const UNSEAL_TIMEOUT_MS = 10_000;

/**
 * This is more gas than submitting a word takes on CoFHE's own host. The budget is checked with this amount, and then
 * charged with the real cost.
 */
const GAS_PER_WORD = 400_000n;

/** Serves one deployment's Relayed games. All that it knows comes from the chain, so a new one can take over at any time. */
export class WordService {
  readonly network: FheNetwork;
  readonly #wallet: Wallet;
  readonly #prove: Prover;
  readonly #log: Logger;
  readonly #jobs = new Map<Address, RelayerJob>();
  readonly #ledger: Ledger;
  readonly #finder: GameFinder;
  /** Recent games that need nothing more, though a scan may find them again. */
  readonly #charged = new LRUCache<Address, true>({ max: 10_000 });
  readonly #refused = new LRUCache<Address, true>({ max: 10_000 });
  #lastInput: EncryptedInput | undefined;
  served = 0;

  constructor(
    network: FheNetwork,
    { privateKey, allowance, bookmarkFile }: Pick<RelayerConfig, 'privateKey' | 'allowance' | 'bookmarkFile'>,
    prove: Prover,
    log: Logger,
  ) {
    this.network = network;
    this.#wallet = keyWallet(network.deployment, privateKey);
    this.#prove = prove;
    this.#log = log;
    this.#ledger = new Ledger(allowance);
    this.#finder = new GameFinder(network, new Bookmark(bookmarkFile, deploymentId(network.deployment), log));
  }

  get waiting(): number {
    return this.#jobs.size;
  }

  get failing(): number {
    return [...this.#jobs.values()].filter(({ failures }) => failures > 0).length;
  }

  /** What has been spent today, in wei. */
  get spent(): bigint {
    return this.#ledger.spent;
  }

  /** Finds new games, and serves the one whose turn it is. Returns whether there was one. */
  async work(): Promise<boolean> {
    chainReaderOf(this.network.reader)?.refresh();
    const [now, price] = await Promise.all([readChainTime(this.network), this.network.reader.getGasPrice()]);
    const cost = price * GAS_PER_WORD;
    this.#ledger.advanceTo(now);
    await this.#scan(now, cost);
    const due = inFairOrder(
      [...this.#jobs.values()].filter(({ dueAt }) => dueAt <= Date.now()),
      (caller) => this.#ledger.gamesOf(caller),
    );
    const [next] = due;
    if (!next) return false;
    const exhausted = this.#ledger.limitExceeded(next.caller, cost);
    if (exhausted !== 'nobody') {
      await this.#refuse(exhausted === 'caller' ? next.caller : zeroAddress, next.caller);
      return true;
    }
    if (!next.input) {
      const unencrypted = due.filter(({ input }) => !input);
      await this.#encryptWords(unencrypted.slice(0, this.network.host.wordsPerProof));
    }
    await this.#submit(next).catch((error: unknown) => this.#postpone(next, error));
    return true;
  }

  async #scan(now: number, cost: bigint): Promise<void> {
    // A game that an earlier run served today is charged again, so that a restart does not renew the budget.
    const isUncharged = ({ address, word, createdAt }: FoundGame): boolean =>
      word !== null && dayOf(createdAt) === dayOf(now) && !this.#charged.has(address);
    for await (const found of this.#finder.find(now, (address) => this.#jobs.has(address))) {
      const games = found.filter((game) => (awaitsWord(game) ? !this.#refused.has(game.address) : isUncharged(game)));
      const callers = await Promise.all(games.map((game) => game.findCaller()));
      for (const [index, game] of games.entries()) {
        const { address } = game;
        const caller = callers[index];
        assert(caller);
        if (awaitsWord(game)) {
          this.#jobs.set(address, { address, caller, failures: 0, dueAt: 0 });
          this.#log.info({ game: address }, 'found a game');
        } else {
          this.#ledger.charge(caller, cost, 1);
          this.#charged.set(address, true);
        }
      }
    }
  }

  /** Sends a transaction, and charges a caller for it. Returns its hash, unless nothing had to be sent. */
  async #send(caller: Address, games: number, intent: Intent): Promise<Hash | undefined> {
    let hash = intent.attempt?.hash;
    async function record(attempt: Attempt): Promise<void> {
      hash = attempt.hash;
      await intent.record?.(attempt);
    }
    await transact(this.network.reader, this.#wallet, { ...intent, record });
    const receipt = hash && (await findReceipt(this.network.reader, hash));
    if (receipt) this.#ledger.charge(caller, receipt.gasUsed * receipt.effectiveGasPrice, games);
    return hash;
  }

  /**
   * Drops the waiting games of `target`, or of everyone if that is the zero address, and records on chain that they are
   * refused until the day ends.
   */
  async #refuse(target: Address, caller: Address): Promise<void> {
    const until = this.#ledger.dayEndsAt;
    // Older deployments cannot record a refusal. There a player can cancel the game after its timeout.
    if ((await readCapabilities(this.network)).hasRelayerRefusals) {
      await this.#send(caller, 0, {
        call: () => ({ ...factoryOf(this.network), functionName: 'refuse', args: [target, until] }),
        isDone: async () => (await readRelayerRefusal(this.network, target)) >= until,
      });
    }
    const dropped = [...this.#jobs.values()].filter((job) => target === zeroAddress || job.caller === target);
    for (const { address } of dropped) {
      this.#jobs.delete(address);
      this.#refused.set(address, true);
    }
    const reason = target === zeroAddress ? "today's budget is spent" : 'this caller has had its share of today';
    this.#log.warn({ caller, games: dropped.length, until, reason }, 'refused games');
  }

  /** The packed answer at a game's index, or nothing if the game no longer needs one. */
  async #wordFor({ address }: RelayerJob, permit: SignedPermit): Promise<number | undefined> {
    const game = await readGame(this.network, address);
    if (!awaitsWord(game)) {
      this.#jobs.delete(address);
      return undefined;
    }
    const [index] = await this.network.fhe.unseal(permit, [game.index], UNSEAL_TIMEOUT_MS);
    return encodeWord((await readAnswers(this.network))[Number(index)] ?? '');
  }

  async #encryptWords(jobs: RelayerJob[]): Promise<void> {
    const permit = await temporaryPermit(this.network, this.#wallet, PERMIT_SECONDS);
    const words = await Promise.all(
      jobs.map((job) => this.#wordFor(job, permit).catch((error: unknown) => this.#postpone(job, error))),
    );
    const batch = jobs.filter((_, index) => words[index] !== undefined);
    if (batch.length === 0) return;

    this.#log.info({ words: batch.length }, 'proving a batch');
    const values = asUint32s(words.filter((word) => word !== undefined));
    const inputs = await this.#prove({
      deployment: this.network.deployment,
      account: this.#wallet.account.address,
      values,
      like: this.#lastInput,
    });
    this.#lastInput = inputs[0];
    for (const [index, job] of batch.entries()) job.input = inputs[index];
  }

  async #submit(job: RelayerJob): Promise<void> {
    const { address, input, attempt } = job;
    if (!input) return;
    const transaction = await this.#send(job.caller, 1, {
      call: () => this.network.fhe.callWith(address, 'submitWord', input),
      isDone: async () => !awaitsWord(await readGame(this.network, address)),
      attempt,
      record: async (recorded) => {
        job.attempt = recorded;
      },
    });
    this.#jobs.delete(address);
    if (!transaction) return;
    this.#charged.set(address, true);
    this.served++;
    this.#log.info({ game: address, transaction }, 'served a game');
  }

  /** Logs a job's failure, and puts off its next try for longer each time. */
  #postpone(job: RelayerJob, error: unknown): undefined {
    job.failures++;
    const retryInMs = backoffMs(job.failures);
    job.dueAt = Date.now() + retryInMs;
    // An input that the contract refuses will never be accepted, so a new one is made.
    if (revertName(error)) job.input = undefined;
    this.#log.warn(
      { game: job.address, failures: job.failures, retryInMs, reason: describeError(error) },
      'a game failed',
    );
    return undefined;
  }
}
