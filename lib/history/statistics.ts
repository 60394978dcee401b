import { isByDay, isVoid, MODES, type Mode, RULES } from '../game/mode';
import { type Statistics, statisticsOf } from '../game/statistics';
import type { Ending, Game, PlayState } from '../play/records';
import { activeSeat } from '../play/seat';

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

const isDecided = ({ result }: Ending): boolean => !isVoid(result) && result !== 'ended-by-update';

/**
 * The active account's statistics for each mode. Void games, practice and games that an update ended are left out. A Challenge or a race earns no
 * proven win, but each has statistics of its own.
 */
export function statisticsByMode(state: PlayState, today: number): Record<Mode, Statistics> {
  const games = inOrderOfPlay(knownGames(state)).filter(
    ({ mode, ending }) => ending && isDecided(ending) && (ending.counts || RULES[mode].players === 'friends'),
  );
  const resultsOf = (mode: Mode) =>
    games
      .filter((game) => game.mode === mode)
      .map(({ number, rows, ending }) => ({
        day: isByDay(mode) ? number : null,
        guesses: ending?.result === 'won' ? rows.length : null,
      }));
  return Object.fromEntries(MODES.map((mode) => [mode, statisticsOf(resultsOf(mode), today)])) as Record<
    Mode,
    Statistics
  >;
}
