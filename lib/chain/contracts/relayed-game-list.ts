import type { Address, Hash } from 'viem';
import type { ChainGame } from './game';

/** One entry in a {@link RelayedGameList}. */
export interface ListedGame {
  address: Address;
  place: number;
  /** Finds the transaction that created the game. */
  findCreation(game: ChainGame): Promise<{ transactionHash: Hash }>;
  /** Finds the transaction in which the relayer gave the game its word. The game must have one. */
  findSubmission(game: ChainGame): Promise<{ transactionHash: Hash }>;
}

/**
 * A deployment's Relayed games, oldest first. Each game has a place, which is its index in the factory's list. On older
 * deployments, whose factory has no list, a place is a block number.
 */
export interface RelayedGameList {
  /** The first place that can hold a game. */
  first: number;
  /** Roughly how many places the last few games take up. */
  recent: number;
  /** Reads the place that follows the last one. */
  readEnd(): Promise<number>;
  /** Reads the games from `from` up to, but not including, `end`. Each page gives the place where the next begins. */
  read(from: number, end: number): AsyncGenerator<{ games: ListedGame[]; next: number }>;
}
