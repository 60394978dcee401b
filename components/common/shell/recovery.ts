// A browser reads an unpacked extension's pages from its folder, but goes on running the background that it first
// loaded. So after a rebuild the two differ. The page then reloads the whole extension.

import { browser } from 'wxt/browser';
import { BUILD_ID } from '../../../lib/background/updates/build-id';
import { readRestartNote, removeRestartNote, writeRestartNote } from '../../../lib/background/updates/restart-note';
import { t } from '../../../lib/base/translate';
import { interruptPage } from '../page/failure';

/** A restart that works closes this page long before this timeout. */
const RESTART_TIMEOUT_MS = 10_000;

let isRecovering = false;

/** The windows of the extension's pages that are open, or of one kind. WXT's types mistake them for browser windows. */
const openPages = (type?: 'tab' | 'popup'): Window[] => browser.extension.getViews({ type }) as unknown as Window[];

/** Reloads the extension. Returns false if that has just been tried, and did not help. */
async function beginRestart(): Promise<boolean> {
  if ((await readRestartNote())?.build === BUILD_ID) return false;
  // A build writes its manifest last. Until then this throws, since the browser could not load the folder again.
  await (await fetch('/manifest.json')).json();

  const otherTabs = openPages('tab').filter((tab) => tab !== window);
  const popups = openPages('popup');
  // The tab that is opened last ends up in front.
  const tabs = (popups.includes(window) ? otherTabs : [...otherTabs, window]).map((tab) => tab.location.href);
  await writeRestartNote({ build: BUILD_ID, tabs, hadPopup: popups.length > 0 });
  browser.runtime.reload();
  return true;
}

function showRestartFailure(): void {
  interruptPage({
    title: t('FHEordle could not finish updating'),
    advice: t(
      "Its parts are from different builds. Your games and accounts are still saved. Run npm run build to its end, then choose Reload for FHEordle on the browser's extensions page. Do not remove it, since that erases your data.",
    ),
    action: { label: t('Try again'), run: () => void removeRestartNote().then(() => location.reload()) },
  });
}

/** Stops this page, and restarts a background that is of another build. If that does not help, the page says so. */
export function recoverFromOtherBuild(): void {
  if (isRecovering) return;
  isRecovering = true;
  interruptPage({ title: t('Updating FHEordle'), advice: t('This page will be back in a moment.') });
  // One page acts for all, and keeps the lock until the restart takes it away.
  navigator.locks
    .request('restart', { ifAvailable: true }, async (lock) => {
      if (!lock || (await beginRestart())) await new Promise((resolve) => setTimeout(resolve, RESTART_TIMEOUT_MS));
    })
    .catch(console.error)
    .then(showRestartFailure);
}
