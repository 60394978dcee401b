import { z } from 'zod';
import { addressSchema } from '../../chain/hex';
import { retryTransient } from '../../chain/node/retry';
import { dayOf } from '../../game/day';
import { catchUp, markAllUnread } from '../../history/catch-up';
import { earlierGames } from '../../history/earlier-games';
import { readLeaderboard } from '../../history/leaderboard';
import { observeBoard } from '../../history/observe';
import { followBoards, readOwnChallenges } from '../../history/own-challenges';
import { GAMES_PER_PAGE, readPastGames } from '../../history/past-games';
import { knownGames, statisticsByMode } from '../../history/statistics';
import { verifyGame as verify } from '../../history/verify';
import { rowSchema } from '../../play/records';
import { operation, query } from '../requests/operation';
import { activeSeat, currentData } from '../state/current';
import { nothing } from './fields';

const STANDINGS_PER_PAGE = 20;

/** How long to retry for a page that reads once, and does not ask again by itself. */
const TIMEOUT_MS = 30_000;

const paged = z.object({ page: z.int().nonnegative() });

export const listHistory = query(paged, async ({ connect }, { page }) => {
  const { games, total } = await readPastGames(await connect(), page);
  return { games, hasMore: (page + 1) * GAMES_PER_PAGE < total };
});

export const listEarlierGames = query(paged, ({ vault }, { page }) => {
  const data = currentData(vault.state);
  const games = earlierGames(data, data.accounts.active, data.lastReached);
  const end = (page + 1) * GAMES_PER_PAGE;
  return { games: games.slice(end - GAMES_PER_PAGE, end), hasMore: end < games.length };
});

export const verifyGame = operation(z.object({ game: addressSchema }), async ({ connect }, { game }) =>
  retryTransient(async () => verify(await connect(), game), TIMEOUT_MS),
);

/** A page of the standings, and the player's own wherever it is. */
export const listLeaders = query(paged, async ({ connect }, { page }) => {
  const { network, player } = await connect();
  const all = await readLeaderboard(network);
  const end = (page + 1) * STANDINGS_PER_PAGE;
  return {
    standings: all.slice(end - STANDINGS_PER_PAGE, end),
    own: all.find((standing) => standing.player === player) ?? null,
    hasMore: end < all.length,
  };
});

export const listOwnChallenges = query(paged, async ({ connect }, { page }) => {
  const { challenges, total } = await readOwnChallenges(await connect(), page);
  return { challenges, hasMore: (page + 1) * GAMES_PER_PAGE < total };
});

export const followChallenge = query(
  paged.extend({ game: addressSchema, seen: z.array(z.object({ player: addressSchema, rows: z.array(rowSchema) })) }),
  async ({ connect }, { game, page, seen }) => followBoards(await connect(), game, page, seen),
);

export const observeGame = query(z.object({ game: addressSchema }), async ({ connect }, { game }) =>
  retryTransient(async () => observeBoard(await connect(), game), TIMEOUT_MS),
);

export const readStatistics = query(nothing, ({ vault, runtime }) => {
  const data = currentData(vault.state);
  return statisticsByMode(knownGames(data, data.accounts.active, activeSeat(data)), dayOf(runtime.chainTime));
});

/** Counts the games that the statistics lack because they have not been read from the chain yet. */
export const countUnreadGames = query(nothing, ({ vault }) => {
  const backlog = activeSeat(currentData(vault.state))?.backlog;
  return backlog ? backlog.to - backlog.from : 0;
});

/** Reads every game's result from the chain again, and returns how many there are. A sync finishes what is left. */
export const rebuildStatistics = operation(nothing, async ({ connect, jobs }) => {
  const total = await markAllUnread(await connect());
  await jobs.keepAwake(retryTransient(async () => catchUp(await connect()), TIMEOUT_MS));
  return total;
});
