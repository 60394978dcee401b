import { type Address, zeroAddress } from 'viem';
import type { Network } from '../node/clients';
import { factoryAbi } from './generated/abis';

/** The factory's address and ABI, to spread into a call. */
export function factoryOf({ deployment }: Network): { address: Address; abi: typeof factoryAbi } {
  return { address: deployment.contracts.factory, abi: factoryAbi };
}

/** The factory's two lists for each account: the games that it has a board in, and the Challenges that it set. */
const LISTS = { played: ['gameCount', 'gamesOf'], set: ['challengeCount', 'challengesOf'] } as const;

export async function countGames(
  network: Network,
  account: Address,
  list: keyof typeof LISTS = 'played',
): Promise<number> {
  return Number(
    await network.reader.readContract({ ...factoryOf(network), functionName: LISTS[list][0], args: [account] }),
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
  const games = await network.reader.readContract({ ...factoryOf(network), functionName: LISTS[list][1], args });
  return { games: games.toReversed(), total };
}

/** The game that many players share, by its day or its Challenge number. Null if there is none yet. */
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

/** When the relayer's refusal of a player ends. It is in the past, or 0, if there is none. */
export async function readRelayerRefusal(network: Network, player: Address): Promise<number> {
  return Number(
    await network.reader.readContract({ ...factoryOf(network), functionName: 'refusedUntil', args: [player] }),
  );
}
