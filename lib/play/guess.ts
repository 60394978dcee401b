import { UnreachableError } from '../base/errors';
import { addNotice, type Notices } from '../base/notices';
import { t } from '../base/translate';
import { readStandings } from '../chain/contracts/race';
import { revertName } from '../chain/node/failures';
import { hardModeViolation } from '../game/hard-mode';
import { outcomeOf } from './outcome';
import { hideWord } from './pads';
import type { Game, Move } from './records';
import { readOwnRows } from './rows';
import { gameOf, seatOf, updateGame, updateSeat } from './session';
import { type GameSnapshot, sendStep } from './snapshot';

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

/** Takes back the guesses that were entered ahead, if the first breaks hard mode by the colours that have come since. */
function enforceHardMode(game: Game, state: Notices): void {
  const { isHard, move, rows } = game;
  const reason = isHard && move?.stage === 'awaiting-pad' && hardModeViolation(move.word, rows);
  if (!reason) return;
  addNotice(state, t('$1 was not sent. $2', move.word.toUpperCase(), reason));
  game.move = null;
  game.queued = [];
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
    for (const [index, { word }] of rows.entries()) {
      if (index < stored.rows.length) continue;
      const { move } = draft;
      // If a new row has another word, another browser has played. Our guess then goes in the next row.
      const sent =
        move && 'pad' in move && move.word === word ? { pad: move.pad, paddedGuess: move.paddedGuess } : null;
      const sealed = board.rows[index];
      if (!sealed) throw new Error('More rows were unsealed than the board has.');
      draft.receipts[index] = { colours: sealed.colours, sent };
      if (sent) draft.move = draft.queued.shift() ?? null;
    }
    draft.rows = rows;
    if (outcome) {
      draft.move = null;
      draft.queued = [];
    }
    // Rows that were played elsewhere may have broken hard mode's rule.
    draft.isHard &&= !rows.some(({ word }, index) => hardModeViolation(word, rows.slice(0, index)));
    enforceHardMode(draft, state);
    if (outcome) draft.ending ??= { ...outcome, settled: false };
  });
}
