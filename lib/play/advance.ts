import { readBoard } from '../chain/board';
import { isDeclined } from '../chain/failures';
import { ownPermit } from '../permits/own-permit';
import { addNotice } from '../storage/state';
import { drawWord } from './draw';
import { giveUp, settle } from './ending';
import { padGuess, scoreRow, sendGuess } from './guess';
import type { Game } from './records';
import { gameOf, type Session, seatOf, updateGame, updateSeat } from './session';

type Step = () => Promise<unknown>;

/**
 * Compares the stored game with the chain, and names the one thing to do next. Nothing else is
 * remembered between steps, so the service worker may stop at any of them.
 */
async function nextStep(session: Session, game: Game): Promise<Step | undefined> {
  const { id, address, rows, move, ending } = game;
  if (game.paused || ending?.settled) return undefined;
  if (!address) return () => drawWord(session, game);

  const board = await readBoard(session.network, address, session.player);
  const unread = board.rows[rows.length];
  if (unread) return () => scoreRow(session, game, unread);
  if (ending) return () => settle(session, game, address, board);
  if (board.status === 'gave-up') {
    return () =>
      updateGame(session, id, (draft) =>
        Object.assign(draft, { move: null, ending: { result: 'gave-up', word: null, settled: false } }),
      );
  }

  if (!move) return undefined;
  if (move.stage === 'giving-up') return () => giveUp(session, game, address);
  if (move.stage !== 'awaiting-pad') return () => sendGuess(session, game, address, move);
  // The permit comes first, so that a player who will not sign one has paid for no guess.
  await ownPermit(session);
  return seatOf(session).pads.length > 0 ? () => padGuess(session, id) : undefined;
}

/** Takes back what the player declined to sign. What cannot be taken back waits until they ask. */
function withdraw(session: Session, id: string): Promise<void> {
  return updateSeat(session, (seat, state) => {
    const game = gameOf(seat, id);
    if (game.address && (!game.move || game.move.stage === 'scoring')) {
      game.paused = true;
      return;
    }
    if (!game.address) seat.games = seat.games.filter((other) => other.id !== id);
    Object.assign(game, { move: null, attempt: null });
    addNotice(state, 'You declined in MetaMask, so nothing was sent.');
  });
}

/** Does all that can be done for a game without the player. */
export async function advanceGame(session: Session, id: string): Promise<void> {
  try {
    for (;;) {
      const step = await nextStep(session, gameOf(seatOf(session), id));
      if (!step) return;
      await step();
    }
  } catch (error) {
    if (!isDeclined(error)) throw error;
    await withdraw(session, id);
  }
}
