import { UnreachableError } from '../base/errors';
import { t } from '../base/translate';
import { readStandings } from '../chain/contracts/race';
import { revertName } from '../chain/node/failures';
import { outcomeOf } from './outcome';
import { hideWord } from './pads';
import type { Move } from './records';
import { readOwnRows } from './rows';
import { gameOf, seatOf, updateGame, updateSeat } from './session';
import { type GameSnapshot, sendStep } from './snapshot';
import { endMoves, enforceHardMode, fillRow } from './waiting-moves';

type PaddedGuess = Extract<Move, { pad: unknown }>;

/**
 * The game and row whose pad the host refused last. One refusal probably means that the host's keys have changed, so
 * only a second refusal of the same row stops the game.
 */
let refusedRow: string | undefined;

/** Hides the waiting guess under the pool's oldest pad, and sends it. */
export async function padAndSendGuess(snapshot: GameSnapshot): Promise<void> {
  const { session, stored } = snapshot;
  // One write takes the pad from the pool and ties it to this guess, before anything is sent: two
  // guesses under one pad would publish their XOR.
  await updateGame(session, stored.id, (game, { pads }) => {
    if (game.move?.stage !== 'awaiting-pad') return;
    const pad = pads.shift();
    if (!pad) return;
    const { word } = game.move;
    game.move = { stage: 'sending', word, pad: pad.input, paddedGuess: hideWord(word, pad) };
  });
  const { move } = gameOf(seatOf(session), stored.id);
  if (move?.stage === 'sending') await sendGuess(snapshot, move);
}

/** Whether a game is a race that is over by now. It is false if the chain cannot be asked. */
async function hasRaceEnded({ session, game, standings }: GameSnapshot): Promise<boolean> {
  const now = standings && (await readStandings(session.network, game.address).catch(() => null));
  return now?.isOver ?? false;
}

/** Puts a padded guess on chain, in the game's next row. */
export async function sendGuess(snapshot: GameSnapshot, guess: PaddedGuess): Promise<void> {
  const { session, stored } = snapshot;
  const { fhe } = session.network;
  const call = fhe.callWith(snapshot.game.address, 'guessWord', guess.pad, guess.paddedGuess);
  try {
    await sendStep(snapshot, {
      functionName: 'guessWord',
      isDone: ({ board }) => board.rows.length > stored.rows.length,
      call: () => call,
    })();
  } catch (error) {
    // A guess that missed a race's deadline is no fault. The game's next step ends the board.
    if (await hasRaceEnded(snapshot)) return;
    const reason = revertName(error);
    if (!reason) throw error;
    if (reason === 'RaceOver') throw new UnreachableError(t('Waiting for the next block.'));
    if (reason === 'GuessAlreadySent') throw new UnreachableError(t('Waiting for the network to show your guess.'));
    // These bytes can never be mined, so the next try takes a new pad.
    await updateGame(session, stored.id, (draft, seat) => {
      draft.move = { stage: 'awaiting-pad', word: guess.word };
      if (fhe.isInputRefused(error)) seat.pads = [];
    });
    const row = `${stored.id} ${stored.rows.length}`;
    if (!fhe.isInputRefused(error) || refusedRow === row) throw error;
    refusedRow = row;
    throw new UnreachableError(t("The network's keys have changed, so your guess is being encrypted anew."));
  }
}

/** Unseals and stores the rows that the chain has and the stored game lacks. */
export async function scoreRows(snapshot: GameSnapshot): Promise<void> {
  const { session, stored, board } = snapshot;
  await updateGame(session, stored.id, ({ move }) => {
    if (move?.stage === 'sending') move.stage = 'scoring';
  });
  const rows = await readOwnRows(session, board.rows, stored.rows);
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
}
