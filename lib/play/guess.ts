import { readBoard } from '../chain/contracts/board';
import type { Handle } from '../chain/hex';
import { revertName } from '../chain/node/failures';
import { RevertedError } from '../chain/send/intent';
import { queryOf, xorPad } from '../game/query';
import { withOwnPermit } from '../permits/own-permit';
import { outcomeOf } from './outcome';
import { newNonce } from './pads/pad-keeper';
import { hasOwnPad, keepPad, readyPad } from './pads/ready-pad';
import { sendInTime } from './race/deadline';
import { WaitingError } from './reasons';
import type { Game, PaddedGuess } from './records';
import { handlesOf, openRow, unsealValues } from './rows';
import { gameOf, seatOf, updateGame, updateSeat } from './session';
import { type GameSnapshot, sendStep } from './snapshot';
import { endMoves, enforceHardMode, fillRow } from './waiting-moves';

/** This many pads cover every guess that a reorganisation could reach. */
const MAX_USED_PADS = 32;

/** Hides the waiting guess under a pad of this browser's own, and sends it. */
export async function padAndSendGuess(snapshot: GameSnapshot): Promise<void> {
  const { session, stored } = snapshot;
  const pad = await readyPad(snapshot);
  if (!pad) return;
  // The pad is tied to this word and given up before anything leaves the browser, since even a request for an estimate
  // shows the padded guess to a node.
  const nonce = newNonce();
  await updateGame(session, stored.id, (game, seat) => {
    if (game.move?.stage !== 'awaiting-pad') return;
    const { word } = game.move;
    const paddedGuess = Number(xorPad(queryOf(word), pad.value));
    game.move = { stage: 'sending', word, pad: pad.handle, paddedGuess, nonce };
    seat.usedPads = [pad.handle, ...seat.usedPads].slice(0, MAX_USED_PADS);
  });
  const game = gameOf(seatOf(session), stored.id);
  if (game.move?.stage !== 'sending') return;
  await session.pads.giveUp(stored.id, nonce);
  await sendGuess({ ...snapshot, stored: game }, game.move);
}

/**
 * Sends a guess that an earlier step padded. That step may have been stopped before it gave the pad up. The guess's own
 * nonce is not taken on then, since a copy of this profile would have it too.
 */
export async function resendGuess(snapshot: GameSnapshot, guess: PaddedGuess): Promise<void> {
  const { session, stored, board } = snapshot;
  if (await session.pads.owns(stored.id, board.pad.nonce)) await session.pads.giveUp(stored.id, newNonce());
  await sendGuess(snapshot, guess);
}

/** Whether a guess failed because its pad had been replaced. A failed transaction does not say so, but the board does. */
async function hasLostPad({ session, game }: GameSnapshot, pad: Handle, error: unknown): Promise<boolean> {
  if (!(error instanceof RevertedError)) return revertName(error) === 'NotTheCurrentPad';
  return (await readBoard(session.network, game.address, session.player)).pad.handle !== pad;
}

/** Puts a padded guess on chain, in the game's next row. */
async function sendGuess(snapshot: GameSnapshot, { pad, paddedGuess, nonce }: PaddedGuess): Promise<void> {
  const send = sendStep(snapshot, {
    functionName: 'guessWord',
    isDone: ({ board }) => board.rows.length > snapshot.stored.rows.length,
    call: () => ({ args: [pad, BigInt(paddedGuess), nonce] }),
  });
  try {
    await sendInTime(snapshot, send);
  } catch (error) {
    if (await hasLostPad(snapshot, pad, error)) throw new WaitingError({ code: 'pad-replaced' });
    if (revertName(error) === 'GuessAlreadySent') throw new WaitingError({ code: 'guess-not-shown' });
    throw error;
  }
}

/** The value of the pad that this browser's waiting guess is under, which the guess itself gives away. */
function valuesKnownTo({ move }: Game): Map<Handle, bigint> {
  if (!move || !('pad' in move)) return new Map();
  return new Map([[move.pad, xorPad(BigInt(move.paddedGuess), queryOf(move.word))]]);
}

/**
 * Unseals and stores the rows that the chain has and the stored game lacks. The next pad is unsealed in the same request
 * where the host allows that. Elsewhere that is left to the game's next step, so that the colours do not wait for it.
 */
export async function scoreRows(snapshot: GameSnapshot): Promise<void> {
  const { session, stored, board } = snapshot;
  await updateGame(session, stored.id, ({ move }) => {
    if (move?.stage === 'sending') move.stage = 'scoring';
  });
  const fresh = board.rows.slice(stored.rows.length);
  const nextPad = session.network.host.unsealsTogether && (await hasOwnPad(snapshot)) ? [board.pad.handle] : [];
  const unsealed = await withOwnPermit(session, (permit) =>
    unsealValues(session.network, permit, [...handlesOf(fresh), ...nextPad], valuesKnownTo(stored)),
  );
  const rows = [...stored.rows, ...fresh.map((sealed) => openRow(sealed, unsealed))];
  const outcome = outcomeOf(snapshot, rows);
  await updateSeat(session, (seat, state) => {
    const draft = gameOf(seat, stored.id);
    for (const [index, sealed] of board.rows.entries()) {
      const row = rows[index];
      if (row && index === draft.rows.length) fillRow(draft, state, row, sealed);
    }
    if (outcome) {
      endMoves(draft, state, outcome.result);
      draft.ending ??= { ...outcome, settled: false };
    }
    enforceHardMode(draft, state);
  });
  if (nextPad.length > 0 && !outcome) await keepPad(snapshot, unsealed(board.pad.handle));
}
