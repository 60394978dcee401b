import { isClosed } from '../chain/board';
import { factoryOf } from '../chain/factory';
import { answersTree, dictionaryPage } from '../chain/word-proofs';
import { decryptSigned } from '../fhe/cofhe-v1/decrypt';
import type { Handle } from '../fhe/handle';
import { isWinning } from '../game/colours';
import { endOfDay } from '../game/day';
import { whyRefused } from '../game/dictionary';
import { decodeWord, encodeWord } from '../game/word';
import { ANSWERS } from '../game/words/answers';
import { withOwnPermit } from '../permits/own-permit';
import { nowInSeconds } from '../permits/status';
import type { Ending } from './records';
import { decryptWord } from './secret';
import { updateGame } from './session';
import { type Step, sendStep, type Table } from './table';

const signedFor = ({ session }: Table, handle: Handle) =>
  withOwnPermit(session, (permit) => decryptSigned(session.network, handle, permit));

function claimWin(table: Table): Step {
  const row = table.stored.rows.findIndex(isWinning);
  const colours = table.board.rows[row]?.colours ?? '0x';
  return sendStep(
    table,
    'claimWin',
    ({ board }) => isClosed(board),
    async () => ({ args: [row, (await signedFor(table, colours)).signature] }),
  );
}

function checkRelayer(table: Table): Step {
  const { session, game, board } = table;
  return sendStep(
    table,
    'checkProof',
    (now) => now.game.isChecked,
    async () => {
      const [index, word] = await Promise.all([
        decryptSigned(session.network, game.index),
        decryptWord(session, game, board),
      ]);
      const position = Number(index.value);
      return { args: [index, word, encodeWord(ANSWERS[position] ?? ''), answersTree(ANSWERS).proofAt(position)] };
    },
  );
}

function disproveWord(table: Table): Step {
  return sendStep(
    table,
    'disproveWord',
    ({ game }) => game.isChecked,
    async () => {
      const word = await decryptWord(table.session, table.game, table.board);
      return { args: [word, dictionaryPage(Number(word?.value))] };
    },
  );
}

function mint(table: Table): Step {
  return sendStep(
    table,
    'mint',
    ({ board }) => board.minted,
    async () => {
      const letters = await Promise.all(table.board.rows.map((row) => signedFor(table, row.letters)));
      const proofs = letters.map((signed) => ({ letters: signed, page: dictionaryPage(Number(signed.value)) }));
      return { ...factoryOf(table.session.network), args: [table.game.address, proofs] };
    },
  );
}

/** Whether a win is waiting for its Daily's day to end. Proving it would publish the word. */
export function awaitsEndOfDay(
  { mode, number }: Pick<Table['stored'], 'mode' | 'number'>,
  ending: Ending | null,
  chainTime: number,
): boolean {
  return mode === 'daily' && ending?.result === 'won' && chainTime < endOfDay(number ?? 0);
}

/** The next thing that a finished game needs from us, if it can be done yet. */
export function settlingStep(table: Table, ending: Ending): Step | undefined {
  const { session, stored, game, board, chainTime } = table;
  if (awaitsEndOfDay(game, ending, chainTime)) return undefined;

  // A guess from another client can be a non-word, and a relayer's own game earns nothing.
  const canMint =
    ending.result === 'won' &&
    ending.counts &&
    game.host !== session.player &&
    !stored.rows.some(({ word }) => whyRefused(word));
  if (!game.voidReason) {
    if (ending.result === 'won' && !isClosed(board)) return claimWin(table);
    const needsReveal = canMint || game.mode === 'relayed' || (game.mode === 'solo' && !ending.word);
    if (needsReveal && !game.revealed) return sendStep(table, 'revealWord', (now) => now.game.revealed);
    if (game.mode === 'relayed' && !game.isChecked) return checkRelayer(table);
  }

  const canReadWord = game.revealed || (game.mode !== 'relayed' && board.status !== 'playing');
  if (!ending.word && canReadWord) {
    return async () => {
      const word = decodeWord(Number((await decryptWord(session, game, board))?.value));
      await updateGame(session, stored.id, (draft) => Object.assign(draft.ending ?? {}, { word }));
    };
  }
  if (game.mode === 'challenge' && !game.voidReason && whyRefused(ending.word ?? '')) return disproveWord(table);
  if (canMint && !board.minted) return mint(table);
  if (ending.settled && ending.minted === board.minted) return undefined;
  return () =>
    updateGame(session, stored.id, (draft) => {
      Object.assign(draft.ending ?? {}, { minted: board.minted, settled: true });
      draft.settledAt = nowInSeconds();
    });
}
