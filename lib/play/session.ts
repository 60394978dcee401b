import { current, original } from 'immer';
import { ExplainedError } from '../base/errors';
import { deploymentId } from '../chain/deployment';
import { chainReaderOf } from '../chain/node/clients';
import type { Intent } from '../chain/send/intent';
import type { StepAction } from '../chain/send/step-action';
import { transact } from '../chain/send/transact';
import type { PermitHolder } from '../permits/records';
import type { PadKeeper } from './pads/pad-keeper';
import { ObsoleteError } from './reasons';
import type { Game, PlayState, Purpose, Seat } from './records';
import { findSeat } from './seat';

/**
 * A session is one account connected to one network: the network's clients, the account's wallet, the store and the
 * pads. It is never stored, and is made anew for each piece of work.
 */
export interface Session<State extends PlayState = PlayState> extends PermitHolder<State> {
  pads: PadKeeper;
  /** Whether the account signs with no prompt, so that work may be done ahead for it. */
  signsUnasked: boolean;
  /** Whether wins go on the leaderboard, which publishes their guesses. */
  provesWins(): boolean;
}

/** The session's seat, in the saved state or in a draft of it. */
export function seatOf(session: Session, state: PlayState = session.store.state): Seat {
  const seat = findSeat(state, deploymentId(session.network.deployment), session.player);
  if (!seat) throw new ObsoleteError({ code: 'chain-reset' });
  return seat;
}

/** The seat's game with this id. Throws {@link ObsoleteError} if it has been removed. */
export function gameOf(seat: Seat, id: string): Game {
  const game = seat.games.find((candidate) => candidate.id === id);
  if (!game) throw new ObsoleteError({ code: 'game-gone' });
  return game;
}

/**
 * Saves a change to the session's seat. If the seat did change, it also records the newest block that has been seen.
 */
export function updateSeat<State extends PlayState>(
  session: Session<State>,
  change: (seat: Seat, state: State) => void,
): Promise<void> {
  return session.store.update((state) => {
    const seat = seatOf(session, state);
    change(seat, state);
    if (current(seat) !== original(seat)) seat.height = chainReaderOf(session.network.reader)?.seen ?? seat.height;
  });
}

export function updateGame(session: Session, id: string, change: (game: Game, seat: Seat) => void): Promise<void> {
  return updateSeat(session, (seat) => change(gameOf(seat, id), seat));
}

/** What a game's next transaction does. */
function actionOf({ address, draw, move, ending }: Game): StepAction {
  if (!address || draw) return 'start';
  if (ending) return 'finish';
  return move?.stage === 'giving-up' ? 'give-up' : 'guess';
}

/**
 * Sends one of a game's transactions, and records it with the game so that it is never sent twice.
 */
export async function transactFor(
  session: Session,
  game: Game,
  purpose: Purpose,
  intent: Pick<Intent, 'call' | 'following' | 'isDone' | 'step'>,
): Promise<void> {
  await transact(session.network.reader, await session.wallet(), {
    step: { id: `${game.id} ${purpose.id}` },
    ...intent,
    action: actionOf(game),
    attempt: game.attempt?.purpose.id === purpose.id ? game.attempt : undefined,
    record: (attempt) =>
      updateGame(session, game.id, (draft) => {
        draft.attempt = { ...attempt, purpose };
      }),
  }).catch((cause: unknown) => {
    const explanation = session.network.fhe.explainRefusal(cause);
    throw explanation ? new ExplainedError(explanation, { cause }) : cause;
  });
}
