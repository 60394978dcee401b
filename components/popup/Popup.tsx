import { lazy, type ReactNode, Suspense } from 'react';
import { useView } from '../../lib/messages/client';
import '../styles/popup.css';
import { Header } from './Header';
import { Play } from './Play';

const Unlock = lazy(() => import('../common/Unlock'));

export function Popup(): ReactNode {
  const view = useView();
  return (
    <div className="popup">
      <Header game={view?.vault === 'open' ? view.game : null} />
      {view?.vault === 'open' && <Play key={view.game?.id} view={view} />}
      {view?.vault === 'locked' && (
        <main className="centred">
          <Suspense>
            <Unlock />
          </Suspense>
        </main>
      )}
      {view?.vault === 'failed' && (
        <main className="centred">
          <p role="status">{view.message}</p>
        </main>
      )}
    </div>
  );
}
