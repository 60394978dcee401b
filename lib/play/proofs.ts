// The calls that settle a finished game. `settle.ts` chooses which of them are due.
//
// A node could name any of the player's secrets where a row or a word should be. So a value goes into a call only after
// the contract itself has made it public, and is decrypted with no permit. The one exception is a winning row's result,
// whose value is the same for everyone.

import { isClosed, type SealedRow } from '../chain/contracts/board';
import { factoryOf } from '../chain/contracts/factory';
import { readAnswers } from '../chain/contracts/profile';
import { answersTree, dictionaryPage } from '../chain/contracts/word-proofs';
import type { Handle } from '../chain/hex';
import type { Call } from '../chain/send/intent';
import type { SignedValue } from '../fhe/host';
import { isWinning } from '../game/colours';
import { isWord } from '../game/dictionary';
import { lettersOf, xorPad } from '../game/query';
import { encodeWord } from '../game/word';
import { withOwnPermit } from '../permits/own-permit';
import { WaitingError } from './reasons';
import { unsealWord } from './secret';
import { updateGame } from './session';
import type { GameCall, GameSnapshot } from './snapshot';

/** A call that settles part of a finished game, such as claiming the win or revealing the word. */
export interface Proof extends GameCall {
  /** The player's own values that the host must sign for the call. Some hosts sign only what has been made public. */
  handles?: readonly Handle[];
  /** Whether the call's arguments can be read only once the calls before it are mined. */
  waitsForEarlier?: boolean;
  /** What to do if the player declines a call that the game can do without. Declining any other pauses the game. */
  onDeclined?(): Promise<void>;
}

/** A published row's pad as the network has signed it, and the query under it. */
interface PublishedRow {
  pad: SignedValue;
  query: bigint;
}

/** Builds a call that carries the pads of some rows. {@link PUBLISH_GUESSES} must come before it. */
export function withGuesses(
  { session, board }: GameSnapshot,
  rows: readonly SealedRow[],
  call: (rows: PublishedRow[]) => Partial<Call>,
): Pick<Proof, 'waitsForEarlier' | 'call'> {
  const { fhe } = session.network;
  async function open(row: SealedRow): Promise<PublishedRow> {
    const pad = await fhe.decryptSigned(row.pad);
    return { pad, query: xorPad(row.paddedGuess, pad.value) };
  }
  return { waitsForEarlier: !board.published, call: async () => call(await Promise.all(rows.map(open))) };
}

/** The handle of a finished game's word. Only a void game can end without one. */
function wordHandleOf({ word }: GameSnapshot['game']): Handle {
  if (!word) throw new Error('A finished game has no word.');
  return word;
}

export function claimWin({ session, stored }: GameSnapshot): Proof {
  const row = stored.rows.findIndex(isWinning);
  // This is the very handle that was unsealed as all correct, whatever the node says of the row now.
  const result = stored.receipts[row]?.result;
  if (!result) throw new Error('A game that was won has no winning row.');
  return {
    functionName: 'claimWin',
    isDone: ({ board }) => isClosed(board),
    handles: [result],
    async call() {
      const signed = await withOwnPermit(session, (permit) => session.network.fhe.decryptSigned(result, permit));
      return { args: [row, signed.signature] };
    },
  };
}

export const REVEAL: Proof = { functionName: 'revealWord', isDone: ({ game }) => game.revealed };

export const PUBLISH_GUESSES: Proof = { functionName: 'publishGuesses', isDone: ({ board }) => board.published };

export function checkRelayer({ session: { network }, game }: GameSnapshot): Proof {
  return {
    functionName: 'checkProof',
    isDone: (now) => now.game.isChecked,
    waitsForEarlier: !game.revealed,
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

/** The calls that void a Challenge whose word seems not to be in the dictionary. */
export function disproveWord({ session, stored }: GameSnapshot, handle: Handle): Proof[] {
  const dispute: Proof = {
    functionName: 'disputeWord',
    isDone: (now) => now.game.disputed || now.game.revealed,
    async call() {
      // A false handle may have been read before. The contract refuses this one unless it is the game's own.
      const word = await unsealWord(session, handle);
      if (!isWord(word)) return { args: [handle] };
      await updateGame(session, stored.id, ({ ending }) => {
        if (ending) ending.word = word;
      });
      throw new WaitingError({ code: 'word-recheck' });
    },
  };
  const disproof: Proof = {
    functionName: 'disproveWord',
    isDone: (now) => now.game.isChecked,
    waitsForEarlier: true,
    async call() {
      const word = await session.network.fhe.decryptSigned(handle);
      return { args: [word, dictionaryPage(Number(word.value))] };
    },
  };
  return [dispute, disproof];
}

export function mint(snapshot: GameSnapshot): Proof {
  const { session, stored, game, board } = snapshot;
  const misses = board.rows.slice(0, stored.rows.findIndex(isWinning));
  const withPage = ({ pad, query }: PublishedRow) => ({ pad, page: dictionaryPage(lettersOf(query) ?? 0) });
  return {
    functionName: 'mint',
    isDone: (now) => now.board.minted,
    ...withGuesses(snapshot, misses, (rows) => ({
      ...factoryOf(session.network),
      args: [game.address, rows.map(withPage)],
    })),
  };
}
