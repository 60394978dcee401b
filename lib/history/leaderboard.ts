import type { Address } from 'viem';
import { factoryOf } from '../chain/contracts/factory';
import type { Network } from '../chain/node/clients';

const WINNERS_PER_CALL = 500;

export interface LeaderboardEntry {
  /** Players with the same number of wins share a rank. */
  rank: number;
  player: Address;
  wins: number;
}

/** Every player who has a proven win, best first. It reads the factory's own list, so it needs no logs. */
export async function readLeaderboard(network: Network, perCall = WINNERS_PER_CALL): Promise<LeaderboardEntry[]> {
  const totals: Omit<LeaderboardEntry, 'rank'>[] = [];
  // The loop ends after the first page that is not full.
  for (let offset = 0; offset === totals.length; offset += perCall) {
    const args = [BigInt(offset), BigInt(perCall)] as const;
    const [players, wins] = await network.reader.readContract({ ...factoryOf(network), functionName: 'winners', args });
    totals.push(...players.map((player, index) => ({ player, wins: Number(wins[index]) })));
  }
  let rank = 0;
  return totals
    .sort((a, b) => b.wins - a.wins)
    .map((total, index) => {
      if (total.wins !== totals[index - 1]?.wins) rank = index + 1;
      return { ...total, rank };
    });
}
