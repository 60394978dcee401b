import { type ReactNode, useState } from 'react';
import type { GameView, OpenView } from '../../lib/messages/view';
import { Board, type OpenRow } from '../common/Board';
import { Keyboard } from './Keyboard';
import { NextGame } from './NextGame';
import { StatusLine } from './StatusLine';
import { type Entry, useEntry } from './use-entry';
import { usePhysicalKeyboard } from './use-physical-keyboard';

const PROGRESS = { 'awaiting-pad': 1, sending: 2, scoring: 3, 'giving-up': undefined };

function openRowOf(game: GameView | null, entry: Entry): OpenRow | undefined {
  if (!game || game.ending) return undefined;
  if (game.move) return { letters: game.move.word, progress: PROGRESS[game.move.stage] };
  return { letters: entry.letters, progress: entry.isSubmitting ? 1 : undefined, refusals: entry.refusal?.count };
}

/** One game: its board, its status, and the keyboard or the way to the next game. */
export function Play({ view }: { view: OpenView }): ReactNode {
  const { game } = view;
  const entry = useEntry(game, view.draft);
  const [rowsAtFirst] = useState(game?.rows.length);
  usePhysicalKeyboard(entry.press);

  const rows = game?.rows ?? [];
  return (
    <main className="play">
      <Board rows={rows} open={openRowOf(game, entry)} takesLetters={entry.takesLetters} />
      <StatusLine view={view} refusal={entry.refusal} />
      {game && !game.ending ? (
        <Keyboard rows={rows} onKey={entry.press} />
      ) : (
        <NextGame
          view={view}
          waitsForFlip={game !== null && game.ending?.result !== 'gave-up' && rows.length !== rowsAtFirst}
          onRefused={entry.refuse}
        />
      )}
    </main>
  );
}
