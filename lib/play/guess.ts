import type { Address } from 'viem';
import { gameAbi } from '../chain/abis';
import { readBoard, type SealedRow } from '../chain/board';
import { revertName } from '../chain/failures';
import { toArgument } from '../cofhe/input';
import { UnreachableError } from '../errors/unreachable';
import { isWinning } from '../game/colours';
import { encodeWord, MAX_GUESSES } from '../game/word';
import { withOwnPermit } from '../permits/own-permit';
import type { Game, Move } from './records';
import { unsealRow } from './rows';
import { type Session, transactFor, updateGame } from './session';

type PaddedGuess = Extract<Move, { pad: unknown }>;

/** Hides the waiting guess under the pool's oldest pad. */
export function padGuess(session: Session, id: string): Promise<void> {
  // One write takes the pad from the pool and ties it to this guess, before anything is sent: two
  // guesses under one pad would publish their XOR.
  return updateGame(session, id, (game, { pads }) => {
    if (game.move?.stage !== 'awaiting-pad') return;
    const pad = pads.shift();
    if (!pad) return;
    const { word } = game.move;
    game.move = { stage: 'sending', word, pad: pad.input, paddedGuess: (encodeWord(word) ^ pad.bits) >>> 0 };
  });
}

/** Puts a padded guess on chain, in the game's next row. */
export async function sendGuess(session: Session, game: Game, address: Address, guess: PaddedGuess): Promise<void> {
  const row = game.rows.length;
  try {
    await transactFor(session, game, `guess ${row}`, {
      call: () => ({
        address,
        abi: gameAbi,
        functionName: 'guessWord',
        args: [toArgument(guess.pad), guess.paddedGuess],
      }),
      isDone: async () => (await readBoard(session.network, address, session.player)).rows.length > row,
    });
  } catch (error) {
    const reason = revertName(error);
    if (!reason) throw error;
    if (reason === 'GuessAlreadySent') throw new UnreachableError('Waiting for the network to show your guess.');
    // These bytes can never be mined, so the next try takes a new pad.
    await updateGame(session, game.id, (draft, seat) => {
      draft.move = { stage: 'awaiting-pad', word: guess.word };
      if (reason === 'InvalidInputSignature') seat.pads = [];
    });
    throw error;
  }
}

/** Unseals the first row that the chain has and we lack. */
export async function scoreRow(session: Session, game: Game, sealed: SealedRow): Promise<void> {
  await updateGame(session, game.id, ({ move }) => {
    if (move?.stage === 'sending') move.stage = 'scoring';
  });
  const row = await withOwnPermit(session, (permit) => unsealRow(session.network, permit, sealed));
  await updateGame(session, game.id, (draft) => {
    draft.rows.push(row);
    // Another word means that another browser took this row. Our guess then goes in the next one.
    if (draft.move?.stage === 'scoring' && draft.move.word === row.word) draft.move = null;
    if (isWinning(row)) draft.ending = { result: 'won', word: row.word, settled: false };
    else if (draft.rows.length === MAX_GUESSES) draft.ending ??= { result: 'lost', word: null, settled: false };
    if (draft.ending) draft.move = null;
  });
}
