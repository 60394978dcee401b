import { lazy, type ReactNode, Suspense, useDeferredValue, useEffect, useState } from 'react';
import { useView } from '../common/messaging/client';
import { reopenDialog, usePopupDialog } from './dialogs/show-dialog';
import { Header } from './Header';
import { ModeTabs } from './ModeTabs';
import { Play } from './play/Play';

const Unlock = lazy(() => import('../common/page/Unlock'));
const ChoosePassword = lazy(() => import('./ChoosePassword'));
const PopupDialog = lazy(() => import('./dialogs/PopupDialog'));

/** The whole popup: the game and its dialogs, or else the form that unlocks the vault or sets its password. */
export function Popup(): ReactNode {
  const view = useView();
  const needsPassword = view?.vault === 'open' && view.needsPassword;
  const open = view?.vault === 'open' && !needsPassword ? view : undefined;
  const wanted = usePopupDialog(({ name }) => name);
  // Opening is deferred, since React would otherwise hold a dialog back for 300 ms after loading its code.
  const deferred = useDeferredValue(wanted);
  const dialog = wanted && deferred;
  const [showsChain, setShowsChain] = useState(false);
  useEffect(() => void reopenDialog(), []);
  return (
    <div className="popup">
      <Header view={open} showsChain={showsChain} onShowChain={setShowsChain} />
      {open && <ModeTabs current={open.mode} hasRelayer={open.network.hasRelayer} />}
      {open && <Play key={open.game?.id ?? open.mode} view={open} showsChain={showsChain} />}
      {view && !open && (
        <main className="centred">
          {view.vault === 'failed' ? (
            <p role="status">{view.message}</p>
          ) : (
            <Suspense>{needsPassword ? <ChoosePassword /> : <Unlock />}</Suspense>
          )}
        </main>
      )}
      <Suspense>
        {open && (dialog || open.network.hasNewUrls) && <PopupDialog key={dialog} name={dialog} view={open} />}
      </Suspense>
    </div>
  );
}
