import type { Address } from 'viem';
import { dayOf } from '../game/day';
import type { Mode } from '../game/mode';
import type { Statistics } from '../game/statistics';
import { catchUp } from '../history/catch-up';
import type { LeaderboardEntry } from '../history/leaderboard';
import { readLeaderboard } from '../history/leaderboard';
import type { PlayedGame } from '../history/past-games';
import { readPastGames } from '../history/past-games';
import { knownGames, statisticsByMode } from '../history/statistics';
import type { Verification } from '../history/verify';
import { verifyGame } from '../history/verify';
import { seatOf } from '../play/session';
import type { Runner } from './runner';

/** The actions that read what has been played. */
export interface HistoryActions {
  /**
   * Reads a page of ten of the player's games from the chain, newest first.
   *
   * @example
   * const { games, total } = await client.getHistory({ page: 0 });
   */
  getHistory(page?: { page?: number }): Promise<{ games: PlayedGame[]; total: number }>;
  /** Returns the player's statistics in each mode. It first reads any games that were played elsewhere. */
  getStatistics(): Promise<Record<Mode, Statistics>>;
  /** Returns every player who has a proven win, best first. */
  getLeaderboard(): Promise<LeaderboardEntry[]>;
  /** Reads one of the player's boards afresh, and scores it again in the clear. */
  verifyGame(game: { address: Address }): Promise<Verification>;
}

export function historyActions(runner: Runner): HistoryActions {
  return {
    getHistory: ({ page = 0 } = {}) => runner.read((session) => readPastGames(session, page)),
    async getStatistics() {
      await runner.sync();
      return runner.read(async (session) => {
        await catchUp(session);
        const games = knownGames(session.store.state, session.player, seatOf(session));
        return statisticsByMode(games, dayOf(runner.chainTime));
      });
    },
    getLeaderboard: () => runner.read(({ network }) => readLeaderboard(network)),
    verifyGame: ({ address }) => runner.read((session) => verifyGame(session, address)),
  };
}
