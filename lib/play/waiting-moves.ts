// Each waiting move belongs to one row: the first to the board's next row, and each later one to the row after that.
// A move is never sent for any other row.

import { addNotice, type Notices } from '../base/notices';
import { guessHashOf, type SealedRow } from '../chain/contracts/board';
import type { ScoredRow } from '../game/colours';
import { hardModeViolation } from '../game/hard-mode';
import type { Notice } from './reasons';
import type { Ending, Game, Move } from './records';
import { movesOf } from './seat';

/** Makes these the game's waiting moves. */
export function setMoves(game: Game, [move, ...queued]: readonly Move[]): void {
  game.move = move ?? null;
  game.queued = queued;
}

/** Takes back all of a game's waiting moves. If any was a guess, the player is told which, and why. */
export function dropMoves(
  game: Game,
  state: Notices<Notice>,
  cause: Extract<Notice, { code: 'not-played' }>['cause'],
): void {
  const words = movesOf(game).flatMap((move) => ('word' in move ? [move.word] : []));
  if (words.length > 0) addNotice(state, { code: 'not-played', words, cause });
  setMoves(game, []);
}

/** Adds the board's next row to a stored game, which uses up the move that was waiting for that row. */
export function fillRow(game: Game, state: Notices<Notice>, row: ScoredRow, sealed: SealedRow): void {
  const { move } = game;
  const isMeant = move !== null && 'word' in move && move.word === row.word;
  const sent = isMeant && 'pad' in move ? { pad: move.pad, paddedGuess: move.paddedGuess, nonce: move.nonce } : null;
  game.receipts[game.rows.length] = { result: sealed.result, guessHash: guessHashOf(sealed), sent };
  // A row that was played elsewhere may break hard mode's rule.
  game.isHard &&= !hardModeViolation(row.word, game.rows);
  game.rows.push(row);
  if (isMeant) setMoves(game, game.queued);
  else dropMoves(game, state, 'played-elsewhere');
}

/** Takes back the guesses that were entered ahead, if the first breaks hard mode by the colours that have come since. */
export function enforceHardMode(game: Game, state: Notices<Notice>): void {
  const { isHard, move, rows } = game;
  const violation = isHard && move?.stage === 'awaiting-pad' && hardModeViolation(move.word, rows);
  if (!violation) return;
  addNotice(state, { code: 'broke-hard-mode', word: move.word, violation });
  setMoves(game, []);
}

/** Takes back the moves of a board that has ended. A guess behind a winning row needs no explanation. */
export function endMoves(game: Game, state: Notices<Notice>, result: Ending['result']): void {
  if (result === 'out-of-time') dropMoves(game, state, 'out-of-time');
  else if (result === 'gave-up') dropMoves(game, state, 'given-up-elsewhere');
  else setMoves(game, []);
}
