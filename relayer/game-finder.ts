import { type Address, getAddress, type Hash, isAddressEqual, parseEventLogs, type TransactionReceipt } from 'viem';
import { type ChainGame, readGame } from '../lib/chain/contracts/game';
import { retryUntilFound } from '../lib/chain/contracts/game-logs';
import {
  countRelayedGames,
  findCreation,
  findSubmission,
  type ListedGame,
  listRelayedGames,
  RECENT_GAMES,
} from '../lib/chain/contracts/relayed-games';
import type { Network } from '../lib/chain/node/clients';
import { feePaid } from '../lib/chain/send/fees';
import { ENTRY_POINT } from '../lib/chain/send/sponsor/user-operation';
import { dayOf } from '../lib/game/day';
import type { Bookmark } from './bookmark';

/** A game is read again for this long, in case a reorganisation drops the block with its word. */
const SETTLED_AFTER_SECONDS = 300;

/** Whether a game still needs the relayer to give it a word. */
export const awaitsWord = ({ word, voidReason }: ChainGame): boolean => !word && !voidReason;

export interface FoundGame extends ChainGame {
  /**
   * Finds the account that sent the transaction or the user operation which made the game. Limits go by this account,
   * because one transaction can make many games, each for a different contract.
   */
  findCaller(): Promise<Address>;
  /** Finds what the relayer paid to give the game its word, in wei. The game must have one. */
  findFee(): Promise<bigint>;
}

/** Follows a deployment's Relayed games, and keeps a bookmark before the first game that a new run would need. */
export class GameFinder {
  readonly #network: Network;
  readonly #bookmark: Bookmark;
  /** The games from the bookmark on. */
  readonly #open = new Map<Address, { place: number; createdAt: number }>();
  #next: number | undefined;

  constructor(network: Network, bookmark: Bookmark) {
    this.#network = network;
    this.#bookmark = bookmark;
  }

  /**
   * Yields, a page at a time, the games that are new since the last call, and the last few again. `isWaiting` tells
   * which games the caller has queued already.
   */
  async *find(now: number, isWaiting: (address: Address) => boolean): AsyncGenerator<FoundGame[]> {
    const end = await countRelayedGames(this.#network);
    const start = this.#next ?? this.#bookmark.place ?? 0;
    const from = Math.max(0, Math.min(start, end) - RECENT_GAMES);
    // If the caller failed on a page, that page lies after `start`, so all of it is read again.
    const isDue = ({ address, place }: ListedGame): boolean =>
      !isWaiting(address) &&
      (place >= start || (this.#open.get(address)?.createdAt ?? now) + SETTLED_AFTER_SECONDS > now);
    for await (const { games, next } of listRelayedGames(this.#network, from, end)) {
      yield Promise.all(games.filter(isDue).map((game) => this.#read(game)));
      this.#next = Math.min(Math.max(next, start), end);
    }

    // The bookmark stays before today's games, since a new run must count them against the budget again.
    let place = end;
    for (const [address, game] of this.#open) {
      if (isWaiting(address) || dayOf(game.createdAt) === dayOf(now)) place = Math.min(place, game.place);
      else if (game.place < end - RECENT_GAMES) this.#open.delete(address);
    }
    this.#bookmark.moveTo(Math.max(place, Math.min(this.#bookmark.place ?? 0, end)));
  }

  async #read({ address, place }: ListedGame): Promise<FoundGame> {
    const game = await readGame(this.#network, address);
    this.#open.set(address, { place, createdAt: game.createdAt });
    const findFee = async (): Promise<bigint> =>
      feePaid(await this.#receiptOf(await findSubmission(this.#network, game)));
    const findCaller = async (): Promise<Address> => {
      const { from, logs } = await this.#receiptOf(await findCreation(this.#network, game));
      // A bundler sends for many players, and is not their caller.
      const own = logs.filter((log) => isAddressEqual(log.address, ENTRY_POINT.address));
      const operations = parseEventLogs({ abi: ENTRY_POINT.abi, eventName: 'UserOperationEvent', logs: own });
      return operations.find(({ args }) => args.sender === game.invitee)?.args.sender ?? getAddress(from);
    };
    return { ...game, findCaller, findFee };
  }

  #receiptOf(hash: Hash): Promise<TransactionReceipt> {
    return retryUntilFound(() => this.#network.reader.getTransactionReceipt({ hash }));
  }
}
