import { type Address, getContractAddress, zeroAddress } from 'viem';
import { checkIsCurrent, type Deployment } from '../deployment';
import type { Network } from '../node/clients';
import { factoryAbi } from './generated/abis';

/** The factory's address and ABI, to spread into a call. It throws for earlier contracts, which have another ABI. */
export function factoryOf({ deployment }: Network): { address: Address; abi: typeof factoryAbi } {
  checkIsCurrent(deployment);
  return { address: deployment.contracts.factory, abi: factoryAbi };
}

/** The contract that is allowed on the rows of Solo and Relayed games, and on nothing else. The factory made it first. */
export const showcaseOf = ({ contracts }: Pick<Deployment, 'contracts'>): Address =>
  getContractAddress({ from: contracts.factory, nonce: 1n });

/** The contracts that a permit must name to open every board and word of a player's. */
export const keepersOf = (deployment: Pick<Deployment, 'contracts'>): Address[] => [
  deployment.contracts.factory,
  showcaseOf(deployment),
];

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

/** Lists an account's games from the position `from` up to, but not including, `to`. The oldest comes first. */
export function listGames(
  network: Network,
  account: Address,
  { from, to }: { from: number; to: number },
  list: keyof typeof LISTS = 'played',
): Promise<readonly Address[]> {
  const args = [account, BigInt(from), BigInt(to - from)] as const;
  return network.reader.readContract({ ...factoryOf(network), functionName: LISTS[list].page, args });
}

/** A page of an account's games, newest first, after skipping the newest `skip`. */
export async function listNewestGames(
  network: Network,
  account: Address,
  { skip = 0, limit }: { skip?: number; limit: number },
  list: keyof typeof LISTS = 'played',
): Promise<{ games: Address[]; total: number }> {
  const total = await countGames(network, account, list);
  const to = Math.max(0, total - skip);
  const games = await listGames(network, account, { from: Math.max(0, to - limit), to }, list);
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

/** Reads the game that a player last joined or guessed in. It is null if they have never played. */
export async function readCurrentGame(network: Network, player: Address): Promise<Address | null> {
  const game = await network.reader.readContract({
    ...factoryOf(network),
    functionName: 'currentGame',
    args: [player],
  });
  return game === zeroAddress ? null : game;
}

/** Reads the key whose tickets admit players to a Challenge. */
export const readChallengeKey = (network: Network, number: number): Promise<Address> =>
  network.reader.readContract({ ...factoryOf(network), functionName: 'challengeKey', args: [number] });

/** Reads the time until which the relayer refuses to serve a player. If it does not, the time is past or is 0. */
export async function readRelayerRefusal(network: Network, player: Address): Promise<number> {
  return Number(
    await network.reader.readContract({ ...factoryOf(network), functionName: 'refusedUntil', args: [player] }),
  );
}
