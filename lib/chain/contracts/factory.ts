import { type Address, zeroAddress } from 'viem';
import { checkIsCurrent } from '../deployment';
import type { Network } from '../node/clients';
import { factoryAbi } from './generated/abis';

/** The factory's address and ABI, to spread into a call. It throws for earlier contracts, which have another ABI. */
export function factoryOf({ deployment }: Network): { address: Address; abi: typeof factoryAbi } {
  checkIsCurrent(deployment);
  return { address: deployment.contracts.factory, abi: factoryAbi };
}

/** The factory's two lists for each account: the games that it has a board in, and the Challenges that it set. */
const LISTS = {
  played: { count: 'gameCount', page: 'gamesOf' },
  set: { count: 'challengeCount', page: 'challengesOf' },
} as const;

/** Counts the games that an account has played, or the Challenges that it has set. */
export async function countGames(
  network: Network,
  account: Address,
  list: keyof typeof LISTS = 'played',
): Promise<number> {
  return Number(
    await network.reader.readContract({ ...factoryOf(network), functionName: LISTS[list].count, args: [account] }),
  );
}

/** A page of an account's games, newest first, after skipping the newest `skip`. */
export async function listNewestGames(
  network: Network,
  account: Address,
  { skip = 0, limit }: { skip?: number; limit: number },
  list: keyof typeof LISTS = 'played',
): Promise<{ games: Address[]; total: number }> {
  const total = await countGames(network, account, list);
  const end = Math.max(0, total - skip);
  const offset = Math.max(0, end - limit);
  const args = [account, BigInt(offset), BigInt(end - offset)] as const;
  const games = await network.reader.readContract({ ...factoryOf(network), functionName: LISTS[list].page, args });
  return { games: games.toReversed(), total };
}

/** Finds a Daily by its day, or a Challenge by its number. Returns null if that game does not exist yet. */
export async function findSharedGame(
  network: Network,
  mode: 'daily' | 'challenge',
  number: number,
): Promise<Address | null> {
  const address = await network.reader.readContract({
    ...factoryOf(network),
    functionName: `${mode}Game`,
    args: [number],
  });
  return address === zeroAddress ? null : address;
}

/** Reads the time until which the relayer refuses to serve a player. If it does not, the time is past or is 0. */
export async function readRelayerRefusal(network: Network, player: Address): Promise<number> {
  return Number(
    await network.reader.readContract({ ...factoryOf(network), functionName: 'refusedUntil', args: [player] }),
  );
}
