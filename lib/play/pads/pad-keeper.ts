import { Mutex } from 'async-mutex';
import { z } from 'zod';
import type { Handle } from '../../chain/hex';
import type { StorageArea } from '../../vault/area';

const NONCES_KEY = 'padNonces';
const REPLACED_KEY = 'padsReplaced';
const NONCE_BYTES = 6;

/** How many fresh pads a row gets unasked. Each costs gas, and a node can always claim that the last one is gone. */
const MAX_FRESH_PADS = 4;

const noncesSchema = z.record(z.string(), z.int()).catch({});

/** For each row of a game, the numbers of the pads that this browser has set out to replace. */
const replacedSchema = z.record(z.string(), z.array(z.int())).catch({});

/** A pad that this browser may hide a guess under, with its value. */
export interface ReadyPad {
  handle: Handle;
  value: bigint;
}

/** Makes up a nonce, of the 48 bits that the contracts take. */
export const newNonce = (): number =>
  crypto.getRandomValues(new Uint8Array(NONCE_BYTES)).reduce((nonce, byte) => nonce * 256 + byte, 0);

/**
 * Knows which pad of each game is this browser's own, by the game's id.
 *
 * Two guesses under one pad give both away. So a browser makes up a nonce for each game, and uses only a pad that was
 * dealt under that nonce. The nonces are kept in storage that ends with the browser's run and is never on disk. A
 * second device, a restored backup and a copied profile therefore each have nonces of their own.
 */
export class PadKeeper {
  readonly #storage: StorageArea;
  readonly #mutex = new Mutex();
  readonly #ready = new Map<string, ReadyPad>();
  /** The games in which the player has begun to type, and that have no pad ready. */
  readonly wanted = new Set<string>();

  /** `storage` must be in memory only, as `storage.session` is. */
  constructor(storage: StorageArea) {
    this.#storage = storage;
  }

  /** The nonce under which to ask for a game's pad. It stays the same until a pad is given up. */
  nonceFor(game: string): Promise<number> {
    return this.#mutex.runExclusive(async () => (await this.#read())[game] ?? this.#store(game, newNonce()));
  }

  /** Whether a pad that was dealt under this nonce is this browser's to use. */
  async owns(game: string, nonce: number): Promise<boolean> {
    return (await this.#read())[game] === nonce;
  }

  readyFor(game: string): ReadyPad | undefined {
    return this.#ready.get(game);
  }

  /** Keeps the value of a game's own pad, or forgets it if `pad` is undefined. */
  setReady(game: string, pad: ReadyPad | undefined): void {
    if (pad) this.#ready.set(game, pad);
    else this.#ready.delete(game);
  }

  /** Gives up a game's pad for good, and takes `next` as its nonce. Call it before a padded guess leaves the browser. */
  async giveUp(game: string, next: number): Promise<void> {
    this.#ready.delete(game);
    await this.#mutex.runExclusive(() => this.#store(game, next));
  }

  /** Counts a fresh pad in place of the one with this number, or returns false if the row has had too many. */
  mayReplace(game: string, row: number, padNumber: number): Promise<boolean> {
    return this.#mutex.runExclusive(async () => {
      const replaced = replacedSchema.parse((await this.#storage.get(REPLACED_KEY))[REPLACED_KEY]);
      const key = `${game} ${row}`;
      const numbers = replaced[key] ?? [];
      // This is another try at the same transaction.
      if (numbers.at(-1) === padNumber) return true;
      if (numbers.length >= MAX_FRESH_PADS) return false;
      await this.#storage.set({ [REPLACED_KEY]: { ...replaced, [key]: [...numbers, padNumber] } });
      return true;
    });
  }

  /** Lets every row have fresh pads again. Only the player may ask for that. */
  allowReplacing(): Promise<void> {
    return this.#mutex.runExclusive(() => this.#storage.remove(REPLACED_KEY));
  }

  /** Forgets every pad's value, for when the vault is locked. */
  forgetValues(): void {
    this.#ready.clear();
  }

  async #read(): Promise<Record<string, number>> {
    return noncesSchema.parse((await this.#storage.get(NONCES_KEY))[NONCES_KEY]);
  }

  async #store(game: string, nonce: number): Promise<number> {
    await this.#storage.set({ [NONCES_KEY]: { ...(await this.#read()), [game]: nonce } });
    return nonce;
  }
}
