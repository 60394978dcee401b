import type { Logger } from 'pino';
import type { Address, Hex } from 'viem';
import { blockPages } from '../lib/chain/block-pages';
import { keyWallet, type Wallet } from '../lib/chain/clients';
import { describeError } from '../lib/chain/describe-error';
import { factoryOf } from '../lib/chain/factory';
import { revertName } from '../lib/chain/failures';
import { type ChainGame, readGame } from '../lib/chain/game';
import { type Attempt, transact } from '../lib/chain/transact';
import type { EncryptedInput } from '../lib/fhe/encryption';
import { asUint32s } from '../lib/fhe/encryption';
import { FHE_TYPES, MAX_PROOF_BITS } from '../lib/fhe/handle';
import type { FheNetwork } from '../lib/fhe/host';
import type { SignedPermit } from '../lib/fhe/permit';
import type { Prover } from '../lib/fhe/prover/prover';
import { MODES } from '../lib/game/mode';
import { encodeWord } from '../lib/game/word';
import { ANSWERS } from '../lib/game/words/answers';
import { passingPermit } from '../lib/permits/issue';
import { backoffMs } from './backoff';

const WORDS_PER_PROOF = MAX_PROOF_BITS / FHE_TYPES.uint32.bits;

/** A permit serves one batch, so a short life costs nothing. */
const PERMIT_SECONDS = 600;

/** One slow handle must not hold up its batch for long. It is tried again in a later one. */
const UNSEAL_PATIENCE_MS = 10_000;

/** Each scan starts this far behind the last, in case those blocks were replaced. */
const REORG_DEPTH = 12n;

/** A game that still needs its word. */
interface Job {
  address: Address;
  failures: number;
  dueAt: number;
  input?: EncryptedInput;
  attempt?: Attempt;
}

const awaitsWord = ({ word, voidReason }: ChainGame): boolean => !word && !voidReason;

/** Serves one deployment's Relayed games. All that it knows comes from the chain, so a new one can take over at any time. */
export class WordService {
  readonly network: FheNetwork;
  readonly #wallet: Wallet;
  readonly #prove: Prover;
  readonly #log: Logger;
  readonly #jobs = new Map<Address, Job>();
  #nextBlock: bigint;
  served = 0;

  constructor(network: FheNetwork, privateKey: Hex, prove: Prover, log: Logger) {
    const { deployment } = network;
    this.network = network;
    this.#wallet = keyWallet(deployment, privateKey);
    this.#prove = prove;
    this.#log = log;
    this.#nextBlock = BigInt(deployment.firstBlock);
  }

  get waiting(): number {
    return this.#jobs.size;
  }

  get failing(): number {
    return [...this.#jobs.values()].filter(({ failures }) => failures > 0).length;
  }

  /** Finds new games, and serves one batch of those that are due. */
  async work(): Promise<void> {
    await this.#scan();
    const due = [...this.#jobs.values()].filter(({ dueAt }) => dueAt <= Date.now()).slice(0, WORDS_PER_PROOF);
    const unencrypted = due.filter(({ input }) => !input);
    if (unencrypted.length > 0) await this.#encryptWords(unencrypted);
    // In turn, so that each transaction has the nonce after the last.
    for (const job of due) await this.#submit(job).catch((error: unknown) => this.#putOff(job, error));
  }

  async #scan(): Promise<void> {
    const { reader, deployment } = this.network;
    const toBlock = await reader.getBlockNumber();
    const behind = this.#nextBlock - REORG_DEPTH;
    const fromBlock = behind > deployment.firstBlock ? behind : BigInt(deployment.firstBlock);
    const filter = {
      ...factoryOf(this.network),
      eventName: 'GameCreated',
      args: { mode: MODES.indexOf('relayed') },
      strict: true,
    } as const;
    for await (const page of blockPages({ fromBlock, toBlock }, 'oldest-first', (range) =>
      reader.getContractEvents({ ...filter, ...range }),
    )) {
      for (const { game: address } of page.logs.map(({ args }) => args)) {
        if (this.#jobs.has(address) || !awaitsWord(await readGame(this.network, address))) continue;
        this.#jobs.set(address, { address, failures: 0, dueAt: 0 });
        this.#log.info({ game: address }, 'found a game');
      }
      this.#nextBlock = page.toBlock + 1n;
    }
  }

  /** The packed answer at a game's index, or nothing if the game no longer needs one. */
  async #wordFor({ address }: Job, permit: SignedPermit): Promise<number | undefined> {
    const game = await readGame(this.network, address);
    if (!awaitsWord(game)) return void this.#jobs.delete(address);
    const [index] = await this.network.fhe.unseal(permit, [game.index], UNSEAL_PATIENCE_MS);
    return encodeWord(ANSWERS[Number(index)] ?? '');
  }

  async #encryptWords(jobs: Job[]): Promise<void> {
    const permit = await passingPermit(this.network, this.#wallet, PERMIT_SECONDS);
    const words = await Promise.all(
      jobs.map((job) => this.#wordFor(job, permit).catch((error: unknown) => this.#putOff(job, error))),
    );
    const batch = jobs.filter((_, index) => words[index] !== undefined);
    if (batch.length === 0) return;

    this.#log.info({ words: batch.length }, 'proving a batch');
    const values = asUint32s(words.filter((word) => word !== undefined));
    const inputs = await this.#prove({
      deployment: this.network.deployment,
      account: this.#wallet.account.address,
      values,
    });
    for (const [index, job] of batch.entries()) job.input = inputs[index];
  }

  async #submit(job: Job): Promise<void> {
    const { address, input, attempt } = job;
    if (!input) return;
    await transact(this.network.reader, this.#wallet, {
      call: () => this.network.fhe.callWith(address, 'submitWord', input),
      isDone: async () => !awaitsWord(await readGame(this.network, address)),
      attempt,
      record: async (recorded) => void Object.assign(job, { attempt: recorded }),
    });
    this.#jobs.delete(address);
    if (!job.attempt?.hash) return;
    this.served++;
    this.#log.info({ game: address, transaction: job.attempt.hash }, 'served a game');
  }

  #putOff(job: Job, error: unknown): undefined {
    const retryInMs = backoffMs(++job.failures);
    job.dueAt = Date.now() + retryInMs;
    // An input that the contract refuses will never do better.
    if (revertName(error)) job.input = undefined;
    this.#log.warn(
      { game: job.address, failures: job.failures, retryInMs, reason: describeError(error) },
      'a game failed',
    );
    return undefined;
  }
}
