import { type ReactNode, useEffect, useRef, useState } from 'react';
import { MAX_GUESSES } from '../../lib/game/word';
import { ask } from '../../lib/messages/client';
import type { GameView } from '../../lib/messages/view';
import { Button } from '../common/Button';

const PRAISE = ['Uncanny!', 'Masterful!', 'Cracked it!', 'Decrypted!', 'Nicely done!', 'Just in time!'];

/** Long enough that the Enter which ended a game cannot also start the next. */
const FOCUS_DELAY_MS = 1200;

function wordsFor(game: GameView | null): [title: string, detail: string] {
  if (!game?.ending) {
    return [
      'Five letters, six guesses',
      'A contract draws the word and scores you under encryption, so there is nothing to look up.',
    ];
  }
  const { rows, ending } = game;
  if (ending.result === 'won') {
    const proof = ending.settled ? 'Your win is recorded on chain.' : 'Recording your win on chain…';
    return [PRAISE[rows.length - 1] ?? '', `You won in ${rows.length} of ${MAX_GUESSES}. ${proof}`];
  }
  return [
    ending.result === 'lost' ? 'Out of guesses' : 'You gave up',
    'This one kept its secret. The next word is a fresh draw.',
  ];
}

interface Props {
  /** The game that has just ended, if there is one. */
  game: GameView | null;
  waitsForFlip: boolean;
  canStart: boolean;
  onRefused(message: string): void;
}

/** Takes the keyboard's place between games. */
export function NextGame({ game, waitsForFlip, canStart, onRefused }: Props): ReactNode {
  const [title, detail] = wordsFor(game);
  const [isStarting, setStarting] = useState(false);
  const button = useRef<HTMLButtonElement>(null);

  useEffect(() => {
    const focus = (): void => void (canStart && document.activeElement === document.body && button.current?.focus());
    const timer = setTimeout(focus, waitsForFlip ? FOCUS_DELAY_MS : 0);
    return () => clearTimeout(timer);
  }, [waitsForFlip, canStart]);

  function start(): void {
    setStarting(true);
    ask('newGame', {})
      .catch((error: Error) => onRefused(error.message))
      .finally(() => setStarting(false));
  }

  return (
    <section className={waitsForFlip ? 'panel after-flip' : 'panel'}>
      <h2>{title}</h2>
      <p className="muted">{detail}</p>
      <div className="actions">
        <Button ref={button} look="primary" disabled={isStarting || !canStart} onClick={start}>
          New game
        </Button>
      </div>
    </section>
  );
}
