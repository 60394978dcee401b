import { useEffect, useState } from 'react';
import { whyRefused } from '../../lib/game/dictionary';
import { WORD_LENGTH } from '../../lib/game/word';
import { ask, tell } from '../../lib/messages/client';
import type { Draft, GameView } from '../../lib/messages/view';

const REFUSAL_MS = 2500;

/** Why the last thing that the player tried was turned down. `count` tells repeats apart. */
export interface Refusal {
  message: string;
  count: number;
}

export interface Entry {
  letters: string;
  takesLetters: boolean;
  isSubmitting: boolean;
  refusal: Refusal | undefined;
  refuse(message: string): void;
  press(key: string): void;
}

/** The word being typed. It starts from `saved`, and each change is saved, so closing the popup loses nothing. */
export function useEntry(game: GameView | null, saved: Draft | null): Entry {
  const [typed, setTyped] = useState<Draft | null>(null);
  const [isSubmitting, setSubmitting] = useState(false);
  const [refusal, setRefusal] = useState<Refusal>();

  useEffect(() => {
    const timer = refusal && setTimeout(() => setRefusal(undefined), Math.max(REFUSAL_MS, refusal.message.length * 70));
    return () => clearTimeout(timer);
  }, [refusal]);

  const at = { game: game?.id ?? '', row: game?.rows.length ?? 0 };
  const letters = [typed, saved].find((draft) => draft?.game === at.game && draft.row === at.row)?.letters ?? '';
  const takesLetters =
    game !== null &&
    game.address !== null &&
    game.awaitsRelayerSince === null &&
    !game.move &&
    !game.ending &&
    !isSubmitting;
  const refuse = (message: string): void => setRefusal((last) => ({ message, count: (last?.count ?? 0) + 1 }));

  function write(next: string): void {
    setTyped({ ...at, letters: next });
    setRefusal(undefined);
    tell('saveDraft', { ...at, letters: next });
  }

  function submit(): void {
    const reason = whyRefused(letters);
    if (reason) {
      refuse(reason);
      return;
    }
    setSubmitting(true);
    ask('guess', { ...at, word: letters })
      .catch((error: Error) => refuse(error.message))
      .finally(() => setSubmitting(false));
  }

  function press(key: string): void {
    if (!takesLetters) return;
    if (key === 'Enter') submit();
    else if (key === 'Backspace') write(letters.slice(0, -1));
    else if (letters.length < WORD_LENGTH) write(letters + key);
  }

  return { letters, takesLetters, isSubmitting, refusal, refuse, press };
}
