// The style sheets that the popup's first paint imports come first, as they do in the extension.
import '../components/popup/first-paint';
import { type ReactNode, useEffect } from 'react';
import { useView } from '../components/common/messaging/client';
import { mount } from '../components/common/page/mount';
import { GamesPage } from '../components/games/GamesPage';
import { OptionsPage } from '../components/options/OptionsPage';
import { PermitsPage } from '../components/permits/PermitsPage';
import { showDialog } from '../components/popup/dialogs/show-dialog';
import { Popup } from '../components/popup/Popup';
import { linkFragment, pageAt } from './addresses';
import { HomeScreenWelcome } from './HomeScreenWelcome';
import { LinkDialog } from './LinkDialog';
import { followNavigation, useAddress } from './navigation';
import { StorageCard } from './StorageCard';
import { askToKeepStorage, checkStorage } from './storage';
import { dropBackgroundWorker } from './tabs/background-worker';
import './phone.css';

/** The popup, under the question that an invitation's link asks. */
function Game(): ReactNode {
  const view = useView();
  const fragment = useAddress(linkFragment);
  // A dialog that was open is not wanted back after a visit to another page, or under a new link.
  useEffect(() => () => showDialog(null), []);
  useEffect(() => (fragment ? showDialog(null) : undefined), [fragment]);
  const canPlay = view?.vault === 'open' && !view.needsPassword && !view.network.hasNewUrls;
  return (
    <div className={fragment ? 'window invited' : 'window'}>
      <Popup />
      {view?.vault === 'open' && !fragment && <HomeScreenWelcome view={view} />}
      {fragment && canPlay && <LinkDialog key={fragment} fragment={fragment} view={view} />}
    </div>
  );
}

function App(): ReactNode {
  const view = useView();
  const page = useAddress(() => pageAt(location));
  // Firefox puts this request to the player, so it waits until there is a game to keep.
  const hasPlayed = view?.vault === 'open' && !view.isFirstRun;
  useEffect(() => void (hasPlayed && askToKeepStorage()), [hasPlayed]);
  if (page === 'popup') return <Game />;
  if (page === 'games') return <GamesPage />;
  if (page === 'permits') return <PermitsPage />;
  return (
    <OptionsPage>
      <StorageCard />
    </OptionsPage>
  );
}

if (await checkStorage()) {
  followNavigation();
  await mount(<App />);
} else dropBackgroundWorker();
