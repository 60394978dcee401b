import { LRUCache } from 'lru-cache';
import type { Logger } from 'pino';
import type { Address, Hash } from 'viem';
import { encodeFunctionData, size, zeroAddress } from 'viem';
import { backoffMs } from '../lib/base/backoff';
import { factoryOf, readRelayerRefusal } from '../lib/chain/contracts/factory';
import { readGame } from '../lib/chain/contracts/game';
import { retryUntilFound } from '../lib/chain/contracts/game-logs';
import { readAnswers } from '../lib/chain/contracts/profile';
import { deploymentId } from '../lib/chain/deployment';
import { describeError } from '../lib/chain/describe-error';
import { readChainTime } from '../lib/chain/node/chain-time';
import { chainReaderOf, keyWallet, type Wallet } from '../lib/chain/node/clients';
import { revertName } from '../lib/chain/node/failures';
import { feePaid, readDataFee, readFees } from '../lib/chain/send/fees';
import { findReceipt } from '../lib/chain/send/follow-transaction';
import { type Attempt, type Call, type Intent, RevertedError } from '../lib/chain/send/intent';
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
import type { RelayerSettings } from './config';
import { awaitsWord, type FoundGame, GameFinder } from './game-finder';
import { Ledger } from './ledger';
import type { RelayerJob } from './queue';
import { inFairOrder } from './queue';

/** A permit serves one batch, so a short life costs nothing. */
const PERMIT_SECONDS = 600;

/** One slow handle must not hold up its batch for long. It is tried again in a later one. */
const UNSEAL_TIMEOUT_MS = 10_000;

/** Reads who called for a game and, if it has its word already, what the relayer paid for that. */
async function readCharge(game: FoundGame): Promise<{ address: Address; caller: Address; fee?: bigint }> {
  const [caller, fee] = await Promise.all([game.findCaller(), awaitsWord(game) ? undefined : game.findFee()]);
  return { address: game.address, caller, fee };
}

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
    { privateKey, allowance, bookmarkFile, shared }: RelayerSettings,
    prove: Prover,
    log: Logger,
  ) {
    this.network = network;
    this.#wallet = shared?.wallet ?? keyWallet(network.reader, privateKey);
    this.#prove = prove;
    this.#log = log;
    this.#ledger = new Ledger(allowance, shared?.room);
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
    const now = await readChainTime(this.network);
    this.#ledger.advanceTo(now);
    await this.#scan(now);
    const due = inFairOrder(
      [...this.#jobs.values()].filter(({ dueAt }) => dueAt <= Date.now()),
      (caller) => this.#ledger.gamesOf(caller),
    );
    const [next] = due;
    if (!next) return false;
    // A node can estimate a word only once it is encrypted. A limit that has no room for one wei saves that proof.
    if (await this.#refuseIfExhausted(next, 1n)) return true;
    if (!next.input) {
      const unencrypted = due.filter(({ input }) => !input);
      await this.#encryptWords(unencrypted.slice(0, this.network.host.wordsPerProof));
    }
    await this.#submit(next).catch((error: unknown) => this.#postpone(next, error));
    return true;
  }

  async #scan(now: number): Promise<void> {
    // A game that an earlier run served today is charged again, so that a restart does not renew the budget.
    const isUncharged = ({ address, word, createdAt }: FoundGame): boolean =>
      word !== null && dayOf(createdAt) === dayOf(now) && !this.#charged.has(address);
    for await (const found of this.#finder.find(now, (address) => this.#jobs.has(address))) {
      const games = found.filter((game) => (awaitsWord(game) ? !this.#refused.has(game.address) : isUncharged(game)));
      for (const { address, caller, fee } of await Promise.all(games.map(readCharge))) {
        if (fee === undefined) {
          this.#jobs.set(address, { address, caller, failures: 0, dueAt: 0 });
          this.#log.info({ game: address }, 'found a game');
        } else {
          this.#ledger.charge(caller, fee, 1);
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
    const chargeFor = async (served: number): Promise<void> => {
      const mined = hash;
      const receipt = mined && (await retryUntilFound(() => findReceipt(this.network.reader, mined)));
      if (receipt) this.#ledger.charge(caller, feePaid(receipt), served);
    };
    await transact(this.network.reader, this.#wallet, { ...intent, record }).catch(async (error: unknown) => {
      // A transaction that reverts is paid for too.
      if (error instanceof RevertedError) await chargeFor(0);
      throw error;
    });
    await chargeFor(games);
    return hash;
  }

  /** Refuses a job's caller, or everyone, if a word at this cost would pass a limit. Returns whether it did. */
  async #refuseIfExhausted({ caller }: RelayerJob, cost: bigint): Promise<boolean> {
    const exhausted = this.#ledger.limitExceeded(caller, cost);
    if (exhausted === 'nobody') return false;
    await this.#refuse(exhausted === 'caller' ? caller : zeroAddress, caller);
    return true;
  }

  /** Asks the node what a call would cost the relayer now, in wei. */
  async #quote(call: Call): Promise<bigint> {
    const { reader } = this.network;
    const [gas, { maxFeePerGas }, dataFee] = await Promise.all([
      reader.estimateContractGas({ ...call, account: this.#wallet.account.address }),
      readFees(reader),
      readDataFee(reader, size(encodeFunctionData(call))),
    ]);
    return gas * maxFeePerGas + dataFee;
  }

  /**
   * Drops the waiting games of `target`, or of everyone if that is the zero address, and records on chain that they are
   * refused until the day ends.
   */
  async #refuse(target: Address, caller: Address): Promise<void> {
    const until = this.#ledger.dayEndsAt;
    await this.#send(caller, 0, {
      call: () => ({ ...factoryOf(this.network), functionName: 'refuse', args: [target, until] }),
      isDone: async () => (await readRelayerRefusal(this.network, target)) >= until,
    });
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
    const call = this.network.fhe.callWith(address, 'submitWord', input);
    const isDone = async (): Promise<boolean> => !awaitsWord(await readGame(this.network, address));
    // A transaction that has been sent is followed to its end, and is not quoted again.
    if (!attempt && !(await isDone()) && (await this.#refuseIfExhausted(job, await this.#quote(call)))) return;
    const transaction = await this.#send(job.caller, 1, {
      call: () => call,
      isDone,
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
