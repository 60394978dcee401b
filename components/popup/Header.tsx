import { Flag, KeyRound, Settings } from 'lucide-react';
import { lazy, type ReactNode, Suspense, useState } from 'react';
import type { GameView } from '../../lib/messages/view';
import { Brand } from '../common/Brand';
import { Button } from '../common/Button';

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
        <Button
          look="icon"
          aria-label="Give up"
          title="Give up"
          disabled={game.isDrawing || game.move !== null}
          onClick={() => setAsking(true)}
        >
          <Flag size={18} />
        </Button>
      )}
      <a
        className="button icon"
        href="permits.html"
        target="_blank"
        rel="noopener"
        aria-label="Permits"
        title="Permits"
      >
        <KeyRound size={18} />
      </a>
      <a
        className="button icon"
        href="options.html"
        target="_blank"
        rel="noopener"
        aria-label="Settings"
        title="Settings"
      >
        <Settings size={18} />
      </a>
      <Suspense>{isUnderWay && isAsking && <GiveUpDialog game={game} onClose={() => setAsking(false)} />}</Suspense>
    </header>
  );
}
