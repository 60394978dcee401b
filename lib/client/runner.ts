import { current } from 'immer';
import { backoffMs, withJitter } from '../base/backoff';
import { nowInSeconds } from '../base/clock';
import { createKeyedQueue } from '../base/keyed-queue';
import { retry } from '../base/retry';
import { sleep } from '../base/sleep';
import { deploymentId } from '../chain/deployment';
import { chainReaderOf, pollIntervalOf } from '../chain/node/clients';
import { isOutOfFunds, isTransient } from '../chain/node/failures';
import { spendingQuestionOf } from '../chain/send/over-limit';
import { advanceGame } from '../play/advance';
import { discoverGames } from '../play/discover';
import { archiveFinalGames, gamesToFollow } from '../play/follow';
import type { Notice, Refusal } from '../play/reasons';
import { GameError } from '../play/reasons';
import type { Game, Seat } from '../play/records';
import { findSeat } from '../play/seat';
import type { Session } from '../play/session';
import { seatOf } from '../play/session';
import type { Store } from '../vault/layout';
import { ensureFunds, hasFaucet } from '../wallet/balance';
import type { Connection } from './connect';
import { connect } from './connect';
import type { GameState } from './game-state';
import { stateOf } from './game-state';
import type { ClientData } from './store';
/** How a client copes with trouble, and tells of it. */
export interface RunnerOptions {
  /** How long to try again through a transient failure, such as a node that is down. The default is two minutes. */
  timeoutMs?: number;
  /** Hears each failure after which the client will try again. */
  onRetry?(error: unknown): void;
  /** Hears what happened to a game unasked, such as a reorganisation. */
  onNotice?(notice: Notice): void;
  /** Hears each change of a game, such as its phase or a new row. */
  onChange?(game: GameState): void;
}

/**
 * Advances games for a program that waits for their results. The background has jobs for that instead, since its pages
 * come and go.
 */
export class Runner {
  readonly #connection: Connection<ClientData>;
  readonly #options: RunnerOptions;
  readonly #runInTurn = createKeyedQueue();
  readonly #watchers = new Set<() => void>();
  #lastNotice: Notice | undefined;

  constructor(connection: Connection<ClientData>, options: RunnerOptions) {
    const { store } = connection;
    this.#options = options;
    this.#connection = {
      ...connection,
      store: {
        get state() {
          return store.state;
        },
        update: (change) => this.#update(store, change),
      },
    };
  }

  /** The player's stored games, oldest first. */
  get games(): readonly Game[] {
    return this.#seatIn(this.#connection.store.state)?.games ?? [];
  }

  /** The time of the newest block that has been seen. */
  get chainTime(): number {
    const { memory, deployment } = this.#connection;
    return chainReaderOf(memory.networkOf(deployment).reader)?.seen?.timestamp ?? nowInSeconds();
  }

  /** Does some work that is safe to repeat, and tries it again through transient failures. */
  read<Result>(work: (session: Session) => Promise<Result>): Promise<Result> {
    const { timeoutMs = 2 * 60_000, onRetry } = this.#options;
    const deadline = Date.now() + timeoutMs;
    return retry(
      async () => work(await connect(this.#connection)),
      (error, failures) => {
        // Nobody is here to add funds or to agree to a price.
        if (!isTransient(error) || isOutOfFunds(error) || spendingQuestionOf(error) || Date.now() >= deadline)
          throw error;
        onRetry?.(error);
        return withJitter(backoffMs(failures, 250, 4000));
      },
    );
  }

  /** Does some work once. Only the connection before it is tried again. */
  async write<Result>(work: (session: Session) => Promise<Result>): Promise<Result> {
    return work(await this.read(async (session) => session));
  }

  /** Takes a game's steps, until it needs the player or has nothing left to do. */
  advance(id: string): Promise<void> {
    return this.#runInTurn(id, () => this.read((session) => advanceGame(withFaucet(session), id)));
  }

  /** Finds the games that were started elsewhere, and advances those that are due. Returns how each has fared. */
  async sync(): Promise<PromiseSettledResult<void>[]> {
    const seat = await this.read(async (session) => {
      await archiveFinalGames(session);
      await discoverGames(session);
      return seatOf(session);
    });
    const games = gamesToFollow(seat, this.chainTime, this.#connection.memory.nextTurn());
    return Promise.allSettled(games.map(({ id }) => this.advance(id)));
  }

  /** Stores one of the player's moves. */
  queue(move: (seat: Seat | undefined) => void): Promise<void> {
    return this.#connection.store.update((data) => move(this.#seatIn(data)));
  }

  /** The error for a move or a start that was dropped. The notice that came with that says why. */
  refusal(otherwise: Refusal): GameError {
    return new GameError(this.#lastNotice ?? otherwise);
  }

  /** The stored game with this id. */
  gameOf(id: string): Game {
    const game = this.games.find((candidate) => candidate.id === id);
    if (!game) throw new GameError({ code: 'game-gone' });
    return game;
  }

  /**
   * Advances a game until `isReached`, and returns it at that moment. The steps that follow, such as getting the next
   * pad ready, go on meanwhile. If one of them fails, the game's next action takes it again.
   */
  async until(id: string, isReached: (game: GameState) => boolean): Promise<GameState> {
    this.#lastNotice = undefined;
    for (let looks = 1; ; looks++) {
      await this.#advanceOrReach(id, isReached);
      if (!this.games.some((game) => game.id === id)) throw this.refusal({ code: 'game-gone' });
      const stored = this.gameOf(id);
      const game = stateOf(stored, this.chainTime);
      if (isReached(game)) return game;
      if (stored.paused) throw new GameError({ code: 'declined' });
      if (game.phase.name === 'awaiting-word' && this.chainTime >= game.phase.overdueAt)
        throw new GameError({ code: 'relayer-overdue', game: id });
      const { reader } = this.#connection.memory.networkOf(this.#connection.deployment);
      // Another player is drawing the word, and all who wait for it may share one node.
      await sleep(game.phase.name === 'drawing' ? backoffMs(looks, 2000, 15_000) : pollIntervalOf(reader));
    }
  }

  #advanceOrReach(id: string, isReached: (game: GameState) => boolean): Promise<void> {
    return new Promise((resolve, reject) => {
      const watch = (): void => {
        const game = this.games.find((candidate) => candidate.id === id);
        // The steps that follow an ending are waited for, since the program may exit next.
        if (game && !game.ending && isReached(stateOf(game, this.chainTime))) resolve();
      };
      this.#watchers.add(watch);
      this.advance(id)
        .then(resolve, reject)
        .finally(() => this.#watchers.delete(watch));
    });
  }

  #seatIn(data: ClientData): Seat | undefined {
    return findSeat(data, deploymentId(this.#connection.deployment), this.#connection.player.address);
  }

  /** Saves a change, and tells the program of it. A notice is passed on in place of being stored. */
  async #update(store: Store<ClientData>, change: (data: ClientData) => void): Promise<void> {
    const before = this.games;
    let notices: Notice[] = [];
    await store.update((data) => {
      change(data);
      notices = current(data).notices;
      if (notices.length > 0) data.notices = [];
    });
    for (const notice of notices) {
      this.#lastNotice = notice;
      this.#options.onNotice?.(notice);
    }
    for (const game of this.games.filter((each) => !before.includes(each)))
      this.#options.onChange?.(stateOf(game, this.chainTime));
    for (const watch of this.#watchers) watch();
  }
}

/** Has a devnet's faucet top the account up before it signs. The balance is read together with the game. */
function withFaucet(session: Session): Session {
  if (!hasFaucet(session.network.deployment)) return session;
  const funding = ensureFunds(session);
  funding.catch(() => undefined);
  return { ...session, wallet: () => funding.then(session.wallet) };
}
