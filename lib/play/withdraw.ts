import { addNotice, type Notices } from '../base/notices';
import type { Notice } from './reasons';
import type { Seat } from './records';
import { gameOf } from './session';
import { setMoves } from './waiting-moves';

/**
 * Withdraws the move or the start that the player declined. Any other step is paused until the player retries. A guess's
 * pad goes with it and is never used again, since a node may have seen what it hid.
 */
export function withdrawStep(seat: Seat, state: Notices<Notice>, id: string, notice: Notice): void {
  const game = gameOf(seat, id);
  game.attempt = null;
  if (game.address && (!game.move || game.move.stage === 'scoring')) {
    game.paused = true;
    return;
  }
  if (!game.address) seat.games = seat.games.filter((other) => other.id !== id);
  setMoves(game, []);
  addNotice(state, notice);
}
