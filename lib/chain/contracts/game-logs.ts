// A game's contract lists the blocks that hold its events, so nothing has to search for them.

import { type Address, type Log, zeroAddress } from 'viem';
import type { Network } from '../node/clients';
import { BehindError } from '../node/failures';
import { retryTransient } from '../node/retry';
import { gameAbi } from './generated/abis';

const TIMEOUT_MS = 10_000;

/** Retries a read of something that is known to be on chain, because a lagging node may not have it yet. */
export const retryUntilFound = <T>(read: () => Promise<T>): Promise<T> => retryTransient(read, TIMEOUT_MS);

/**
 * Reads the numbers of the blocks that hold a player's events, in order. Without a player, it reads those of the game's
 * own events. The deployment must have the `hasEventLists` capability.
 */
export function readBlocks(
  { reader }: Network,
  address: Address,
  player: Address = zeroAddress,
): Promise<readonly number[]> {
  return reader.readContract({ address, abi: gameAbi, functionName: 'getBlocks', args: [player] });
}

/** Reads a game's logs in a block that is known to hold at least one. */
export function readLogsAt(
  { reader }: Network,
  address: Address,
  block: number,
): Promise<[Log<bigint, number, false>, ...Log<bigint, number, false>[]]> {
  return retryUntilFound(async () => {
    const [first, ...others] = await reader.getLogs({ address, fromBlock: BigInt(block), toBlock: BigInt(block) });
    if (!first) throw new BehindError();
    return [first, ...others];
  });
}
