import { nowInSeconds } from '../base/clock';
import { isClosed } from '../chain/board';
import { factoryOf } from '../chain/factory';
import type { Handle } from '../chain/hex';
import type { Call } from '../chain/intent';
import { readAnswers } from '../chain/release';
import { answersTree, dictionaryPage } from '../chain/word-proofs';
import type { SignedValue } from '../fhe/host';
import { isWinning } from '../game/colours';
import { endOfDay } from '../game/day';
import { whyRefused } from '../game/dictionary';
import { encodeWord } from '../game/word';
import { withOwnPermit } from '../permits/own-permit';
import type { Ending } from './records';
import { canReadWord, readWord } from './secret';
import { transactFor, updateGame } from './session';
import { type Step, sendStep, type Table } from './table';

/** A step whose call carries the network's signatures on values that the player may read. */
function signedStep(
  table: Table,
  functionName: string,
  isDone: (table: Table) => boolean,
  handles: readonly Handle[],
  call: (signed: SignedValue[]) => Partial<Call>,
): Step {
  const { session, stored } = table;
  const { fhe } = session.network;
  const sign = (handle: Handle): Promise<SignedValue> =>
    withOwnPermit(session, (permit) => fhe.decryptSigned(handle, permit));
  return async () => {
    if (fhe.publication) await transactFor(session, stored, `publish for ${functionName}`, fhe.publication(handles));
    await sendStep(table, functionName, isDone, async () => call(await Promise.all(handles.map(sign))))();
  };
}

function claimWin(table: Table): Step {
  const row = table.stored.rows.findIndex(isWinning);
  const colours = table.board.rows[row]?.colours ?? '0x';
  return signedStep(
    table,
    'claimWin',
    ({ board }) => isClosed(board),
    [colours],
    ([signed]) => ({ args: [row, signed?.signature] }),
  );
}

function checkRelayer(table: Table): Step {
  const { session, game } = table;
  const { fhe } = session.network;
  return sendStep(
    table,
    'checkProof',
    (now) => now.game.isChecked,
    async () => {
      const [index, word] = await Promise.all([fhe.decryptSigned(game.index), fhe.decryptSigned(game.word ?? '0x')]);
      const [position, answers] = [Number(index.value), await readAnswers(session.network)];
      return { args: [index, word, encodeWord(answers[position] ?? ''), answersTree(answers).proofAt(position)] };
    },
  );
}

function disproveWord(table: Table): Step {
  return signedStep(
    table,
    'disproveWord',
    ({ game }) => game.isChecked,
    [table.game.word ?? '0x'],
    ([word]) => ({ args: [word, dictionaryPage(Number(word?.value), table.edition)] }),
  );
}

function mint(table: Table): Step {
  const handles = table.board.rows.map(({ letters }) => letters);
  return signedStep(
    table,
    'mint',
    ({ board }) => board.minted,
    handles,
    (rows) => ({
      ...factoryOf(table.session.network),
      args: [
        table.game.address,
        rows.map((letters) => ({ letters, page: dictionaryPage(Number(letters.value), table.edition) })),
      ],
    }),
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
  const { session, stored, game, board, chainTime, edition } = table;
  if (awaitsEndOfDay(game, ending, chainTime)) return undefined;

  // A guess from another client can be a non-word, and a relayer's own game earns nothing.
  const canMint =
    ending.result === 'won' &&
    ending.counts &&
    game.host !== session.player &&
    !stored.rows.some(({ word }) => whyRefused(word, edition));
  if (!game.voidReason) {
    if (ending.result === 'won' && !isClosed(board)) return claimWin(table);
    // The next Solo game can draw from the player's deck only once this one is revealed.
    const needsReveal = canMint || game.mode === 'relayed' || game.mode === 'solo';
    if (needsReveal && !game.revealed) return sendStep(table, 'revealWord', (now) => now.game.revealed);
    if (game.mode === 'relayed' && !game.isChecked) return checkRelayer(table);
  }

  if (!ending.word && canReadWord(game, board)) {
    return async () => {
      const word = await readWord(session, game, board);
      await updateGame(session, stored.id, (draft) => Object.assign(draft.ending ?? {}, { word }));
    };
  }
  if (game.mode === 'challenge' && !game.voidReason && whyRefused(ending.word ?? '', edition))
    return disproveWord(table);
  if (canMint && !board.minted) return mint(table);
  if (ending.settled && ending.minted === board.minted) return undefined;
  return () =>
    updateGame(session, stored.id, (draft) => {
      Object.assign(draft.ending ?? {}, { minted: board.minted, settled: true });
      draft.settledAt = nowInSeconds();
    });
}
