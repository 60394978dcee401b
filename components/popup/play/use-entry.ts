import { useState } from 'react';
import type { Draft, MoveView, OpenView } from '../../../lib/background/view/view';
import { findGuessFault } from '../../../lib/game/guess-fault';
import { pasteInto } from '../../../lib/game/typing';
import { MAX_GUESSES, WORD_LENGTH } from '../../../lib/game/word';
import { takesGuesses } from '../../../lib/play/phase';
import { describeGuessFault } from '../../../lib/wording/guess';
import { ask } from '../../common/messaging/client';
import { flash } from '../flash';

/** The rows that the player has typed and that have no colours yet, and the ways to edit them. */
export interface Entry {
  /** The guesses that have no colours yet, each from the moment of its Enter. */
  entered: MoveView[];
  letters: string;
  takesLetters: boolean;
  /** How often this row has been refused. */
  refusals: number;
  /** Takes a lower-case letter, `Enter` or `Backspace`. */
  press(key: string): void;
  /** Fills the row, and does not send it. */
  paste(text: string): void;
}

/** Tracks the word being typed. The background keeps it, so it outlasts the popup and shows in every open tab. */
export function useEntry({ game, drafts }: OpenView): Entry {
  // `typed` and `sending` stand in for the background's view, until the request that changes it is answered.
  const [typed, setTyped] = useState<Draft>();
  const [sending, setSending] = useState<Draft>();
  const [refusals, setRefusals] = useState({ row: 0, count: 0 });

  const scored = game?.rows.length ?? 0;
  const entered = game?.move?.word ? [game.move, ...game.queued.filter(({ word }) => word)] : [];
  if (sending?.row === scored + entered.length) entered.push({ stage: 'awaiting-pad', word: sending.letters });
  const position = { game: game?.id ?? '', row: scored + entered.length };
  const letters =
    [typed, ...drafts].find((draft) => draft?.game === position.game && draft.row === position.row)?.letters ?? '';
  const takesLetters = game !== null && takesGuesses(game.phase) && position.row < MAX_GUESSES;

  function refuse(message: string): void {
    setRefusals(({ count }) => ({ row: position.row, count: count + 1 }));
    flash(message);
  }

  function write(next: string): void {
    const draft = { ...position, letters: next };
    setTyped(draft);
    flash(undefined);
    // If the save fails, what was typed stays here.
    ask('saveDraft', draft).then(
      () => setTyped((latest) => (latest === draft ? undefined : latest)),
      () => undefined,
    );
  }

  function submit(): void {
    const fault = game && findGuessFault(letters, game);
    if (fault) refuse(describeGuessFault(fault));
    else {
      const draft = { ...position, letters };
      setSending(draft);
      ask('guess', { ...position, word: letters })
        .catch((error: Error) => refuse(error.message))
        .finally(() => setSending((latest) => (latest === draft ? undefined : latest)));
    }
  }

  /** Withdraws the last queued guess. Its letters are still in the drafts, so they return to the row. */
  function takeBack(): void {
    ask('takeBack', { ...position, row: position.row - 1 }).catch((error: Error) => flash(error.message));
  }

  function press(key: string): void {
    if (key === 'Backspace' && !letters && game?.queued.length) takeBack();
    else if (!takesLetters) return;
    else if (key === 'Enter') submit();
    else if (key === 'Backspace') write(letters.slice(0, -1));
    else if (letters.length < WORD_LENGTH) write(letters + key);
  }

  function paste(text: string): void {
    if (!takesLetters) return;
    const pasted = pasteInto(letters, text);
    if ('refusal' in pasted) refuse(pasted.refusal);
    else write(pasted.letters);
  }

  const refusalsOfRow = refusals.row === position.row ? refusals.count : 0;
  return { entered, letters, takesLetters, refusals: refusalsOfRow, press, paste };
}
