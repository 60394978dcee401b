import { isAmongFriends, isVoid, MODES, type Mode } from '../game/mode';
import { type Statistics, statisticsOf } from '../game/statistics';
import type { Game, PastGame, PlayState } from '../play/records';
import { activeSeat } from '../play/seat';
import { type Session, updateSeat } from '../play/session';
import { type PlayedGame, readPastGames } from './past-games';

type KnownGame = Pick<Game, 'mode' | 'number' | 'rows' | 'address' | 'position' | 'ending'> & { deployment: string };

/** The active account's games that this browser knows of, on every chain that it has played. */
export function knownGames(state: PlayState): KnownGame[] {
  const seat = activeSeat(state);
  const open = seat?.games.map((game) => ({ ...game, deployment: seat.deployment })) ?? [];
  const reopened = new Set(open.map(({ address }) => address));
  return [
    ...state.history.filter(({ player, address }) => player === state.accounts.active && !reopened.has(address)),
    ...open,
  ];
}

/**
 * Sorts games into the order of play, which a streak needs. The history is in the order of settlement, and a win takes
 * longer to settle than a loss.
 */
function inOrderOfPlay(games: readonly KnownGame[]): KnownGame[] {
  const deployments = [...new Set(games.map(({ deployment }) => deployment))];
  const positionOf = ({ position }: KnownGame): number => position ?? Number.MAX_SAFE_INTEGER;
  return games.toSorted(
    (a, b) => deployments.indexOf(a.deployment) - deployments.indexOf(b.deployment) || positionOf(a) - positionOf(b),
  );
}

/**
 * The active account's statistics for each mode. Void games and practice are left out. A Challenge or a race earns no
 * proven win, but each has statistics of its own.
 */
export function statisticsByMode(state: PlayState, today: number): Record<Mode, Statistics> {
  const games = inOrderOfPlay(knownGames(state)).filter(
    ({ mode, ending }) => ending && !isVoid(ending.result) && (ending.counts || isAmongFriends(mode)),
  );
  const resultsOf = (mode: Mode) =>
    games
      .filter((game) => game.mode === mode)
      .map(({ number, rows, ending }) => ({
        day: mode === 'daily' ? number : null,
        guesses: ending?.result === 'won' ? rows.length : null,
      }));
  return Object.fromEntries(MODES.map((mode) => [mode, statisticsOf(resultsOf(mode), today)])) as Record<
    Mode,
    Statistics
  >;
}

/** Replaces the stored results of this account and network with the chain's. Returns the number of games on chain. */
export async function rebuildHistory(session: Session): Promise<number> {
  const played: PlayedGame[] = [];
  for (let page = 0; ; page++) {
    const { games } = await readPastGames(session, page);
    if (games.length === 0) break;
    played.unshift(...games.toReversed());
  }
  await updateSeat(session, ({ deployment, player }, state) => {
    // A game that starts during the reading shifts the pages, so a game may have been read twice.
    const unique = [...new Map(played.map((game) => [game.address, game])).values()];
    const rebuilt = unique.flatMap(({ address, mode, number, rows, outcome, word }, position): PastGame[] =>
      outcome
        ? [{ deployment, player, address, position, mode, number, rows, ending: { ...outcome, word, settled: true } }]
        : [],
    );
    state.history = [
      ...state.history.filter((past) => past.deployment !== deployment || past.player !== player),
      ...rebuilt,
    ];
  });
  return played.length;
}
