import { endOfDay } from '../game/day';
import { isByDay, RELAYER_TIMEOUT_SECONDS } from '../game/mode';
import type { Ending, Game } from './records';

/** Where a game stands. Times are the chain's, in seconds, and rows count from 0. */
export type Phase =
  /** The player has no board on chain yet. */
  | { name: 'starting' }
  /** No word was ready, so the game's own is being drawn. `step` counts from 1. */
  | { name: 'drawing'; step: number; steps: number }
  /** The relayer has yet to give the game its word. From `overdueAt`, the game may be cancelled. */
  | { name: 'awaiting-word'; overdueAt: number }
  | { name: 'cancelling' }
  /** It is the player's turn. */
  | { name: 'guessing'; row: number }
  /** A guess is on its way, and has no colours yet. */
  | { name: 'scoring'; row: number }
  | { name: 'giving-up' }
  /** The board has ended. Until its day has too, nobody may see or publish the word. */
  | { name: 'awaiting-day'; until: number }
  /** The board has ended, and its race goes on. */
  | { name: 'awaiting-rivals' }
  /** The board has ended, and the chain still needs something, such as a claim or the word's reveal. */
  | { name: 'settling' }
  | { name: 'done' };

function phaseAfterEnding({ mode, number, race }: Game, { settled }: Ending, chainTime: number): Phase {
  if (settled) return { name: 'done' };
  const until = isByDay(mode) ? endOfDay(number ?? 0) : 0;
  if (chainTime < until) return { name: 'awaiting-day', until };
  return { name: race?.standings?.isOver === false ? 'awaiting-rivals' : 'settling' };
}

/** Works out a stored game's phase. Other code reads the phase, and not the fields that it follows from. */
export function phaseOf(game: Game, chainTime: number): Phase {
  const { address, draw, awaitsRelayerSince, move, rows, ending } = game;
  if (ending) return phaseAfterEnding(game, ending, chainTime);
  if (!address || draw?.steps === 0) return { name: 'starting' };
  if (draw) return { name: 'drawing', step: draw.steps - draw.stepsLeft + 1, steps: draw.steps };
  if (move?.stage === 'giving-up') return { name: awaitsRelayerSince === null ? 'giving-up' : 'cancelling' };
  if (awaitsRelayerSince !== null)
    return { name: 'awaiting-word', overdueAt: awaitsRelayerSince + RELAYER_TIMEOUT_SECONDS };
  return { name: move ? 'scoring' : 'guessing', row: rows.length };
}

/** Whether a board takes a guess now. One that is entered while another is being scored waits behind it. */
export const takesGuesses = ({ name }: Phase): boolean => name === 'guessing' || name === 'scoring';

/** Whether a game's next step is the client's, and is due now. Otherwise it waits for a person or a day, or is done. */
export const isUnderWay = ({ name }: Phase): boolean =>
  name !== 'guessing' && name !== 'awaiting-day' && name !== 'awaiting-rivals' && name !== 'done';
