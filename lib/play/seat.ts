import type { Address } from 'viem';
import { deploymentId } from '../chain/deployment';
import type { State } from '../storage/state';
import type { Game, Seat } from './records';

export function findSeat(state: State, deployment: string, player: Address | null): Seat | undefined {
  return state.seats.find((seat) => seat.deployment === deployment && seat.player === player);
}

/** The active account's seat on the network that was last reached. */
export function activeSeat(state: State): Seat | undefined {
  return state.network ? findSeat(state, deploymentId(state.network), state.accounts.active) : undefined;
}

export function shownGame(seat: Seat | undefined): Game | undefined {
  return seat?.games.find(({ id }) => id === seat.shownGame);
}

/** Adds a game that has no word yet, and puts it on show. */
export function addGame(seat: Seat, mode: Game['mode']): Game {
  const id = crypto.randomUUID();
  seat.games.push({
    id,
    mode,
    startedAt: Date.now(),
    address: null,
    rows: [],
    move: null,
    ending: null,
    attempt: null,
    paused: false,
  });
  seat.shownGame = id;
  return seat.games.at(-1) as Game;
}

/** Whether the background owes this game a step, and not the player. */
export function hasWork({ address, move, ending, paused }: Game): boolean {
  return !paused && (!address || move !== null || ending?.settled === false);
}

/** Moves the finished games that `isDue` picks from the seat into the history. */
export function archiveGames(state: State, seat: Seat, isDue: (game: Game) => boolean): void {
  for (const { id, mode, startedAt, address, rows, ending } of seat.games.filter(isDue)) {
    if (!ending) continue;
    state.history.push({
      id,
      mode,
      startedAt,
      address,
      rows,
      ending,
      deployment: seat.deployment,
      player: seat.player,
    });
    seat.games = seat.games.filter((game) => game.id !== id);
  }
}
