// What a player may ask of an open game. These functions only change the stored game, and `advanceGame` sends the move.

import { findGuessFault } from '../game/guess-fault';
import { MAX_GUESSES } from '../game/word';
import type { Phase } from './phase';
import { phaseOf, takesGuesses } from './phase';
import { GameError } from './reasons';
import type { Game, Seat } from './records';
import { movesOf } from './seat';
import { setMoves } from './waiting-moves';

/** A game, and the row that the player believes to be its next free one. A second page may be a move behind. */
export interface Turn {
  game: string;
  row: number;
}

/** The row that a game's next move would be for. */
export const nextRowOf = (game: Game): number => game.rows.length + movesOf(game).length;

const findGame = (seat: Seat | undefined, id: string): Game | undefined => seat?.games.find((game) => game.id === id);

/** Returns the game with its phase if it is at this turn, and resumes it. */
function awaitingPlayer(seat: Seat | undefined, turn: Turn, chainTime: number): [Game, Phase] {
  const game = findGame(seat, turn.game);
  if (game?.ending?.result === 'out-of-time') throw new GameError({ code: 'out-of-time' });
  if (!game || game.ending) throw new GameError({ code: 'game-over' });
  const phase = phaseOf(game, chainTime);
  const isOpen = takesGuesses(phase) || phase.name === 'awaiting-word';
  const isGivenUp = game.queued.some(({ stage }) => stage === 'giving-up');
  if (!isOpen || isGivenUp || turn.row >= MAX_GUESSES || turn.row !== nextRowOf(game))
    throw new GameError({ code: 'row-played' });
  game.paused = false;
  return [game, phase];
}

/** Adds a guess to a game's waiting moves. */
export function queueGuess(
  seat: Seat | undefined,
  { word, ...turn }: Turn & { word: string },
  chainTime: number,
): void {
  const [game, phase] = awaitingPlayer(seat, turn, chainTime);
  const fault = findGuessFault(word, game);
  if (fault) throw new GameError(fault);
  if (phase.name === 'awaiting-word') throw new GameError({ code: 'no-word-yet' });
  setMoves(game, [...movesOf(game), { stage: 'awaiting-pad', word }]);
}

/** Takes back the last guess that waits behind another, if it is still in that row. */
export function takeBackGuess(seat: Seat | undefined, { game: id, row }: Turn): void {
  const game = findGame(seat, id);
  if (game?.queued.at(-1)?.stage !== 'awaiting-pad' || row !== nextRowOf(game) - 1)
    throw new GameError({ code: 'row-played' });
  game.queued.pop();
}

/** Has a game given up. One that has no word is cancelled instead, once its relayer is overdue or has `refused`. */
export function queueSurrender(seat: Seat | undefined, turn: Turn, chainTime: number, isRefused: boolean): void {
  const [game, phase] = awaitingPlayer(seat, turn, chainTime);
  if (phase.name === 'scoring') throw new GameError({ code: 'guess-on-its-way' });
  if (phase.name === 'awaiting-word' && !isRefused && chainTime < phase.overdueAt)
    throw new GameError({ code: 'relayer-has-time' });
  game.move = { stage: 'giving-up' };
}
