// The only script that the page waits for before it paints the board. It then loads the rest, in `app.tsx`.

import { applyAppearance } from '../components/common/page/appearance';
import { showFailure } from '../components/common/page/failure';
import { paintBoard } from '../components/popup/first-paint';
import { assetUrl } from '../lib/base/assets';
import { linkFragment, pageAt } from './addresses';
import { showFramed, showUnsupported } from './interruptions';
import { recallView } from './tab-memory';
import { preloadBackground } from './tabs/background-worker';

const isSupported = (): boolean =>
  isSecureContext && 'locks' in navigator && ['Worker', 'BroadcastChannel'].every((name) => name in window);

async function start(): Promise<void> {
  // A policy in a meta element cannot forbid frames, and a host may send no header that does.
  if (window.top !== window) return showFramed();
  if (!isSupported()) return showUnsupported();
  const view = recallView()?.view;
  if (view) applyAppearance(view.appearance);
  // A link leads to another game than the one that was on show.
  const game = view?.vault === 'open' && !linkFragment() ? view.game : null;
  if (pageAt(location) === 'popup') await paintBoard(game);
  await preloadBackground();
  await import(assetUrl('app.js'));
}

start().catch(showFailure);
