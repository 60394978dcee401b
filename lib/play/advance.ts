import { addNotice } from '../base/notices';
import { isClosed } from '../chain/contracts/board';
import { explainLockout } from '../chain/host-lockout';
import { CancelledError, isDeclined, revertName } from '../chain/node/failures';
import { RULES } from '../game/mode';
import { ownPermit } from '../permits/own-permit';
import { drawingStep, findDraw } from './drawing';
import { padAndSendGuess, resendGuess, scoreRows } from './guess';
import { outcomeOf } from './outcome';
import { prepareStep } from './pads/ready-pad';
import { phaseOf } from './phase';
import { isNews, saveStandings } from './race/standings';
import type { Notice } from './reasons';
import { NoSeatError, WaitingError } from './reasons';
import type { Ending, Game } from './records';
import { deckRewindStep, isFinal, rewindStep } from './rewind';
import { gameOf, type Session, seatOf, updateGame, updateSeat } from './session';
import { settlingStep } from './settle';
import { findSnapshot, type GameSnapshot, type GameStep, sendStep } from './snapshot';
import { takeBoard } from './start';
import { endMoves } from './waiting-moves';
import { withdrawStep } from './withdraw';

/** The step that carries out what the player has asked for. */
async function moveStep(snapshot: GameSnapshot): Promise<GameStep | undefined> {
  const { session, stored, board } = snapshot;
  const { move } = stored;
  const { name: phase } = phaseOf(stored, snapshot.chainTime);
  if (phase === 'awaiting-word') return undefined;
  if (phase === 'cancelling')
    return sendStep(snapshot, { functionName: 'cancel', isDone: ({ game }) => game.isChecked || game.word !== null });
  if (!move) return prepareStep(snapshot);
  if (move.stage === 'giving-up')
    return sendStep(snapshot, { functionName: 'giveUp', isDone: ({ board }) => isClosed(board) });
  if (move.stage === 'awaiting-pad') {
    // The permit comes first, so that a player who will not sign one has paid for no pad.
    await ownPermit(session, snapshot.chainTime);
    return () => padAndSendGuess(snapshot);
  }
  if (move.pad === board.pad.handle) return () => resendGuess(snapshot, move);
  // The guess's pad was replaced, or was taken back by the chain.
  return () =>
    updateGame(session, stored.id, (game) => {
      game.move = { stage: 'awaiting-pad', word: move.word };
    });
}

/** Records whether an open game has lost its deck, and tells the player what that means. */
function noteRecovery(session: Session, id: string, isRecovered: boolean): Promise<void> {
  return updateSeat(session, (seat, state) => {
    gameOf(seat, id).isRecovered = isRecovered;
    if (isRecovered) addNotice(state, { code: 'word-went-public' });
  });
}

function endGame(session: Session, id: string, ending: Ending): Promise<void> {
  return updateSeat(session, (seat, state) => {
    const game = gameOf(seat, id);
    endMoves(game, state, ending.result);
    game.awaitsRelayerSince = null;
    game.ending = ending;
  });
}

/**
 * Compares the stored game with the chain, and names the one thing to do next. Nothing else is
 * remembered between steps, so the service worker may stop at any of them.
 */
async function nextStep(session: Session, stored: Game): Promise<GameStep | undefined> {
  if (stored.paused || isFinal(stored)) return undefined;
  if (!stored.address) return () => takeBoard(session, stored);

  const [snapshot, deckRewind, draw] = await Promise.all([
    findSnapshot(session, stored),
    deckRewindStep(session, stored),
    findDraw(session, stored),
  ]);
  const rewinding = rewindStep(session, stored, snapshot) ?? deckRewind;
  if (rewinding || !snapshot) return rewinding;

  const { game, board, standings } = snapshot;
  const saveStep =
    (change: Partial<Game>): GameStep =>
    () =>
      updateGame(session, stored.id, (draft) => Object.assign(draft, change));
  if (game.word && stored.draw) return () => updateGame(session, stored.id, (draft) => delete draft.draw);
  if (board.rows.length > stored.rows.length) return () => scoreRows(snapshot);
  if (standings && isNews(stored, standings)) return () => saveStandings(session, stored.id, standings);
  if (!game.word && RULES[game.mode].wordFrom === 'pool') return drawingStep(snapshot, draw);
  // The relayer's word has arrived, so any cancellation that the player asked for is dropped.
  if (stored.awaitsRelayerSince !== null && game.word)
    return saveStep({ awaitsRelayerSince: null, move: stored.move?.stage === 'giving-up' ? null : stored.move });

  const outcome = outcomeOf(snapshot, stored.rows);
  if (outcome && outcome.result !== stored.ending?.result) {
    const word = outcome.word ?? stored.ending?.word ?? null;
    return () => endGame(session, stored.id, { ...outcome, word, settled: false });
  }
  if (stored.ending) return settlingStep(snapshot, stored.ending);
  const { players, wordFrom } = RULES[game.mode];
  const isRecovered = players === 'one' && wordFrom === 'pool' && game.revealed;
  return isRecovered === stored.isRecovered ? moveStep(snapshot) : () => noteRecovery(session, stored.id, isRecovered);
}

/** Drops a game that the contract will not open, such as a Challenge that became void a moment ago. */
function abandon(session: Session, id: string, notice: Notice): Promise<void> {
  return updateSeat(session, (seat, state) => {
    seat.games = seat.games.filter((game) => game.id !== id);
    addNotice(state, notice);
  });
}

/** Runs a game's steps one after another, until it needs the player or has nothing left to do. */
export async function advanceGame(session: Session, id: string): Promise<void> {
  try {
    for (;;) {
      const step = await nextStep(session, gameOf(seatOf(session), id));
      if (!step) break;
      await step();
    }
    if (gameOf(seatOf(session), id).isUnread) await updateGame(session, id, (game) => delete game.isUnread);
  } catch (error) {
    const refusal = revertName(error);
    if (isDeclined(error)) {
      const code = error instanceof CancelledError ? 'cancelled-in-wallet' : 'declined';
      await updateSeat(session, (seat, state) => withdrawStep(seat, state, id, { code }));
    } else if (error instanceof NoSeatError) await abandon(session, id, error.reason);
    // The newest block can be some seconds older than the clock that the player saw.
    else if (refusal === 'TooEarlyToCancel') throw new WaitingError({ code: 'next-block' });
    else if (refusal && !gameOf(seatOf(session), id).address) {
      const explanation = session.network.fhe.explainRefusal(error) ?? explainLockout(error) ?? null;
      await abandon(session, id, { code: 'start-refused', error: refusal, explanation });
    } else throw error;
  }
}
