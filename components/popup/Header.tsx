import { Flag } from 'lucide-react';
import { lazy, type ReactNode, Suspense, useState } from 'react';
import type { GameView } from '../../lib/messages/view';
import { Brand } from '../common/Brand';

const GiveUpDialog = lazy(() => import('./GiveUpDialog'));

export function Header({ game }: { game: GameView | null }): ReactNode {
  const [isAsking, setAsking] = useState(false);
  const isUnderWay = game !== null && !game.ending;
  return (
    <header>
      <h1 className="brand">
        <Brand />
      </h1>
      {isUnderWay && (
        <button
          type="button"
          className="button icon"
          aria-label="Give up"
          title="Give up"
          disabled={game.isDrawing || game.move !== null}
          onClick={() => setAsking(true)}
        >
          <Flag size={18} />
        </button>
      )}
      <Suspense>{isUnderWay && isAsking && <GiveUpDialog game={game} onClose={() => setAsking(false)} />}</Suspense>
    </header>
  );
}
