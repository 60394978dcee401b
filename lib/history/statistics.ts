import type { Address } from 'viem';
import { isByDay, isVoid, MODES, type Mode, RULES } from '../game/mode';
import { type Statistics, statisticsOf } from '../game/statistics';
import type { Ending, Game, PlayState, Seat } from '../play/records';

export type KnownGame = Pick<Game, 'mode' | 'number' | 'rows' | 'address' | 'position' | 'ending'> & {
  deployment: string;
};

/** A player's stored games, on every chain that they have played. `seat` is theirs on the present deployment. */
export function knownGames({ history }: PlayState, player: Address | null, seat: Seat | undefined): KnownGame[] {
  const open = seat?.games.map((game) => ({ ...game, deployment: seat.deployment })) ?? [];
  const reopened = new Set(open.map(({ address }) => address));
  return [...history.filter((past) => past.player === player && !reopened.has(past.address)), ...open];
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
 * The statistics of these games, for each mode. Void games, practice and games that an update ended are left out. A
 * Challenge or a race earns no proven win, but each has statistics of its own.
 */
export function statisticsByMode(known: readonly KnownGame[], today: number): Record<Mode, Statistics> {
  const games = inOrderOfPlay(known).filter(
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
