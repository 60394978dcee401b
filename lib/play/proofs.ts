// The calls that settle a finished game. `settle.ts` chooses which of them are due.

import { isClosed } from '../chain/contracts/board';
import { factoryOf } from '../chain/contracts/factory';
import { readAnswers } from '../chain/contracts/profile';
import { answersTree, dictionaryPage } from '../chain/contracts/word-proofs';
import type { Handle } from '../chain/hex';
import type { Call } from '../chain/send/intent';
import type { SignedValue } from '../fhe/host';
import { isWinning } from '../game/colours';
import { encodeWord } from '../game/word';
import { withOwnPermit } from '../permits/own-permit';
import type { GameCall, GameSnapshot } from './snapshot';

/** A call that settles part of a finished game, such as claiming the win or revealing the word. */
export interface Proof extends GameCall {
  /** The player's own values whose decryptions the call carries. */
  handles?: readonly Handle[];
  /** Whether the call's arguments can be read only once the word's reveal is mined. */
  needsReveal?: boolean;
  /** What to do if the player declines a call that the game can do without. Declining any other pauses the game. */
  onDeclined?(): Promise<void>;
}

/** Builds a call that carries the host's signed decryptions of values that the player may read. */
export function withDecryptions(
  { session }: GameSnapshot,
  handles: readonly Handle[],
  call: (signed: SignedValue[]) => Partial<Call>,
): Pick<Proof, 'handles' | 'call'> {
  const sign = (handle: Handle): Promise<SignedValue> =>
    withOwnPermit(session, (permit) => session.network.fhe.decryptSigned(handle, permit));
  return { handles, call: async () => call(await Promise.all(handles.map(sign))) };
}

/** The handle of a finished game's word. Only a void game can end without one. */
function wordHandleOf({ word }: GameSnapshot['game']): Handle {
  if (!word) throw new Error('A finished game has no word.');
  return word;
}

export function claimWin(snapshot: GameSnapshot): Proof {
  const row = snapshot.stored.rows.findIndex(isWinning);
  const winning = snapshot.board.rows[row];
  if (!winning) throw new Error('A game that was won has no winning row.');
  return {
    functionName: 'claimWin',
    isDone: ({ board }) => isClosed(board),
    ...withDecryptions(snapshot, [winning.colours], ([signed]) => ({
      args: [row, signed?.signature],
    })),
  };
}

export const REVEAL: Proof = { functionName: 'revealWord', isDone: ({ game }) => game.revealed };

export function checkRelayer({ session: { network }, game }: GameSnapshot): Proof {
  return {
    functionName: 'checkProof',
    isDone: (now) => now.game.isChecked,
    needsReveal: !game.revealed,
    async call() {
      const [index, word] = await Promise.all([
        network.fhe.decryptSigned(game.index),
        network.fhe.decryptSigned(wordHandleOf(game)),
      ]);
      const position = Number(index.value);
      const answers = await readAnswers(network);
      return { args: [index, word, encodeWord(answers[position] ?? ''), answersTree(answers).proofAt(position)] };
    },
  };
}

export function disproveWord(snapshot: GameSnapshot): Proof {
  return {
    functionName: 'disproveWord',
    isDone: ({ game }) => game.isChecked,
    ...withDecryptions(snapshot, [wordHandleOf(snapshot.game)], ([word]) => ({
      args: [word, dictionaryPage(Number(word?.value), snapshot.edition)],
    })),
  };
}

export function mint(snapshot: GameSnapshot): Proof {
  const { session, game, board, edition } = snapshot;
  const withPage = (letters: SignedValue) => ({ letters, page: dictionaryPage(Number(letters.value), edition) });
  return {
    functionName: 'mint',
    isDone: (now) => now.board.minted,
    ...withDecryptions(
      snapshot,
      board.rows.map(({ letters }) => letters),
      (rows) => ({
        ...factoryOf(session.network),
        args: [game.address, rows.map(withPage)],
      }),
    ),
  };
}
