import { applyAppearance } from '../../components/common/page/appearance';
import { showFailure } from '../../components/common/page/failure';
import { readStoredView } from '../../components/common/shell/stored-view';
import { paintBoard } from '../../components/popup/first-paint';
import { fitPopup } from '../../components/popup/popup-size';

async function paintStoredBoard(): Promise<void> {
  const reading = readStoredView();
  // `fitPopup` waits for the browser, which can answer it while it reads the view.
  fitPopup();
  const view = (await reading)?.view;
  if (view) applyAppearance(view.appearance);
  if (view?.vault === 'open' && !view.isFirstRun) await paintBoard(view.game);
}

void paintStoredBoard().finally(() => import('./app').catch(showFailure));
