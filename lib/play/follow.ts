// Which of a seat's games are compared with the chain. The cost of that must not grow with the number of games.

import { isByDay, RULES } from '../game/mode';
import { isUnderWay, phaseOf } from './phase';
import type { Game, Seat } from './records';
import { isFinal } from './rewind';
import { archiveGames } from './seat';
import type { Session } from './session';
import { updateSeat } from './session';

/** A reorganisation reaches only the newest blocks, and so only the games that were settled last. */
const MAX_JUST_SETTLED = 2;

/** How many of the games that wait out of sight are looked at together. */
const MAX_WAITING = 2;

const isOnShow = (seat: Seat, { id }: Game): boolean => Object.values(seat.shown).includes(id);

function isDue(game: Game, chainTime: number): boolean {
  const standings = game.race?.standings;
  const hasRunOut = standings?.isOver === false && chainTime >= standings.endsAt;
  return game.isUnread === true || hasRunOut || isUnderWay(phaseOf(game, chainTime));
}

/**
 * Picks the games to advance: those on show, those with a step due, and those that were just settled. The others wait
 * for a person, and only another device or a rival can have changed them. A few of those are picked for each `turn`,
 * unless a move is on its way.
 */
export function gamesToFollow(seat: Seat, chainTime: number, turn: number): Game[] {
  const hidden = seat.games.filter((game) => !isOnShow(seat, game) && !isDue(game, chainTime));
  const justSettled = hidden
    .filter(({ ending }) => ending?.settled)
    .sort((one, other) => (one.settledAt ?? 0) - (other.settledAt ?? 0))
    .slice(-MAX_JUST_SETTLED);
  const waiting = seat.games.some(({ move }) => move) ? [] : hidden.filter(({ ending }) => !ending?.settled);
  const inTurn = Array.from(
    { length: MAX_WAITING },
    (_, index) => waiting[(turn * MAX_WAITING + index) % waiting.length],
  );
  const skipped = new Set(hidden.filter((game) => !justSettled.includes(game) && !inTurn.includes(game)));
  return seat.games.filter((game) => !skipped.has(game));
}

/** The games that may be about to give back the deck which a new game needs, so that its start should wait for them. */
export function gamesBefore({ games }: Seat, { mode, address }: Game): Game[] {
  const drawsAtStart = RULES[mode].wordFrom === 'pool' && !isByDay(mode) && !address;
  return drawsAtStart ? games.filter((other) => other.mode === mode && other.ending?.settled === false) : [];
}

/** Moves the games that are out of sight, and are no longer compared with the chain, to the history. */
export function archiveFinalGames(session: Session): Promise<void> {
  return updateSeat(session, (seat, state) =>
    archiveGames(state, seat, (game) => isFinal(game) && !isOnShow(seat, game)),
  );
}
