import { type ReactNode, useEffect, useRef, useState } from 'react';
import { dayOf, endOfDay, formatCountdown } from '../../lib/game/day';
import { ask } from '../../lib/messages/client';
import type { OpenView } from '../../lib/messages/view';
import { Button } from '../common/Button';
import { useChainTime } from '../common/use-chain-time';
import { showDialog } from './dialogs';
import { panelWords } from './panel-words';

/** Long enough that the Enter which ended a game cannot also start the next. */
const FOCUS_DELAY_MS = 1200;

interface Props {
  view: OpenView;
  waitsForFlip: boolean;
  onRefused(message: string): void;
}

/** What the panel offers, by label. The first is the main one. */
function choicesFor({ mode }: OpenView, isToday: boolean): [label: string, run: () => unknown][] {
  if (mode === 'solo' || mode === 'relayed') return [['New game', () => ask('newGame', { mode })]];
  if (mode === 'challenge')
    return [
      ['Enter a code', () => showDialog('join')],
      ['Set a word', () => showDialog('set')],
    ];
  const archive: [string, () => unknown] = ['Past days', () => showDialog('archive')];
  return isToday ? [archive] : [["Play today's word", () => ask('playDaily', {})], archive];
}

/** Takes the keyboard's place between games. */
export function NextGame({ view, waitsForFlip, onRefused }: Props): ReactNode {
  const { mode, game, connection } = view;
  const now = useChainTime(view);
  const isToday = mode === 'daily' && game?.number === dayOf(now);
  const [title, detail] = panelWords(mode, game, isToday);
  const [isStarting, setStarting] = useState(false);
  const canStart = connection !== 'offline' && connection !== 'starting';
  const mainButton = useRef<HTMLButtonElement>(null);

  useEffect(() => {
    const focus = (): void =>
      void (canStart && document.activeElement === document.body && mainButton.current?.focus());
    const timer = setTimeout(focus, waitsForFlip ? FOCUS_DELAY_MS : 0);
    return () => clearTimeout(timer);
  }, [waitsForFlip, canStart]);

  function choose(run: () => unknown): void {
    const started = run();
    if (!(started instanceof Promise)) return;
    setStarting(true);
    started.catch((error: Error) => onRefused(error.message)).finally(() => setStarting(false));
  }

  return (
    <section className={waitsForFlip ? 'panel after-flip' : 'panel'}>
      <h2>{title}</h2>
      <p className="muted">{detail}</p>
      <div className="actions">
        {isToday && (
          <span className="countdown">
            Next word in <b>{formatCountdown(endOfDay(dayOf(now)) - now)}</b>
          </span>
        )}
        {choicesFor(view, isToday).map(([label, run], index) => (
          <Button
            key={label}
            ref={index === 0 ? mainButton : undefined}
            look={index === 0 && !isToday ? 'primary' : ''}
            disabled={isStarting || !canStart}
            onClick={() => choose(run)}
          >
            {label}
          </Button>
        ))}
        {game?.address && (
          <a className="button" href={`games.html#verify=${game.address}`} target="_blank" rel="noopener">
            Verify
          </a>
        )}
      </div>
    </section>
  );
}
