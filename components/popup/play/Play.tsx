import { lazy, type ReactNode, Suspense, useEffect, useState } from 'react';
import type { GameView, OpenView } from '../../../lib/background/view/view';
import { t } from '../../../lib/base/translate';
import { isEndedByUpdate } from '../../../lib/play/outcome';
import { Board, type OpenRow } from '../../common/board/Board';
import { tell } from '../../common/messaging/client';
import { Rules } from '../Rules';
import { Keyboard } from './Keyboard';
import { NextGame } from './NextGame';
import { RowAnnouncer } from './RowAnnouncer';
import { finalStandings } from './race-text';
import { StatusLine } from './StatusLine';
import { type Entry, useEntry } from './use-entry';
import { usePhysicalKeyboard } from './use-physical-keyboard';

const ChainView = lazy(() => import('./ChainView'));
const Ranking = lazy(() => import('../../race/Ranking'));
const Rivals = lazy(() => import('./Rivals'));

const PROGRESS = { 'awaiting-pad': 1, sending: 2, scoring: 3, 'giving-up': undefined };

function openRowsOf(game: GameView | null, { entered, letters, refusals }: Entry): OpenRow[] {
  if (!game || game.ending) return [];
  const waiting = entered.map(({ word, stage }, index) => ({ letters: word, progress: index ? 0 : PROGRESS[stage] }));
  return [...waiting, { letters, refusals }];
}

/** Lets the toolbar's badge know that the player has seen these rows. */
function useMarkSeen(game: string | undefined, rows: number): void {
  useEffect(() => {
    const mark = (): void => {
      if (game && rows > 0 && !document.hidden) tell('markSeen', { game, row: rows });
    };
    mark();
    document.addEventListener('visibilitychange', mark);
    return () => document.removeEventListener('visibilitychange', mark);
  }, [game, rows]);
}

/** One game: its board, its status, and the keyboard or the way to the next game. */
export function Play({ view, showsChain }: { view: OpenView; showsChain: boolean }): ReactNode {
  const { game } = view;
  const rows = game?.rows ?? [];
  const entry = useEntry(view);
  const [initialRowCount] = useState(rows.length);
  const observed = showsChain && game !== null && !isEndedByUpdate(game) && game.address;
  usePhysicalKeyboard(observed ? undefined : entry);
  useMarkSeen(game?.id, rows.length);

  if (observed) {
    return (
      // biome-ignore lint/a11y/noNoninteractiveTabindex: it may scroll, and holds nothing else that takes focus
      <main className="observed" tabIndex={0}>
        <Suspense>
          <ChainView explorer={view.network.explorer} game={observed} version={`${rows.length} ${game.phase.name}`} />
        </Suspense>
      </main>
    );
  }
  const board = <Board rows={rows} open={openRowsOf(game, entry)} takesLetters={entry.takesLetters} />;
  const player = view.account?.address;
  const standings = game?.race?.standings;
  const ranked = finalStandings(game);
  return (
    <main className={game?.race && !ranked ? 'play racing' : 'play'}>
      {ranked ? (
        <Suspense fallback={board}>
          <Ranking racers={ranked.racers} word={game?.ending?.word ?? null} own={{ address: player, rows }} />
        </Suspense>
      ) : (
        board
      )}
      <Suspense>{standings && !ranked && <Rivals standings={standings} player={player} />}</Suspense>
      {view.isFirstRun && !game && (
        <section className="first-run" aria-label={t('How to play')}>
          <Rules isDevnet={view.network.isDevnet} />
        </section>
      )}
      <StatusLine view={view} />
      <RowAnnouncer rows={rows} />
      {game && !game.ending ? (
        <Keyboard rows={rows} layout={view.appearance.keyLayout} onKey={entry.press} />
      ) : (
        <NextGame
          view={view}
          waitsForFlip={game !== null && game.ending?.result !== 'gave-up' && rows.length !== initialRowCount}
        />
      )}
    </main>
  );
}
