// A browser reads an unpacked extension's pages from its folder, but goes on running the background that it first
// loaded. So after a rebuild the two differ. Nothing here needs the background's help, since it may be any release.

import { browser } from 'wxt/browser';
import { BUILD_ID } from '../../../lib/background/updates/build-id';
import { readRestartNote, removeRestartNote, writeRestartNote } from '../../../lib/background/updates/restart-note';
import { t } from '../../../lib/base/translate';
import { interruptPage } from '../page/failure';

/** A restart that works closes or reloads this page long before this timeout. */
const RESTART_TIMEOUT_MS = 10_000;

let isRecovering = false;

/** The windows of the extension's pages that are open, or of one kind. WXT's types mistake them for browser windows. */
const openPages = (type?: 'tab' | 'popup'): Window[] => browser.extension.getViews({ type }) as unknown as Window[];

/** Returns the service worker's script, or `undefined` in Firefox, which has a background page instead. */
const workerScript = (): string | undefined =>
  (browser.runtime.getManifest().background as { service_worker?: string }).service_worker;

/**
 * Unregisters Chrome's service worker, and returns whether that worked. Chrome allows it when a program has loaded the
 * folder into a kept profile. In that case Developer mode may be off, and `runtime.reload()` would disable the
 * extension.
 */
async function unregisterWorker(): Promise<boolean> {
  const registration = workerScript() ? await navigator.serviceWorker.getRegistration() : undefined;
  return (await registration?.unregister().catch(() => false)) ?? false;
}

/** Begins the gentlest restart that has not been tried yet. Returns false if there is none left. */
async function beginRestart(): Promise<boolean> {
  const note = await readRestartNote();
  const tried = note?.build === BUILD_ID ? note.scope : undefined;
  if (tried === 'extension') return false;
  // A build writes its manifest last. Until then this throws, since the browser could not load the folder again.
  await (await fetch('/manifest.json')).json();

  if (!tried && (await unregisterWorker())) {
    await writeRestartNote({ build: BUILD_ID, scope: 'worker', tabs: [], hadPopup: false });
    // The old worker stops once no page uses it. The reloaded pages then call `ensureBackground`.
    for (const page of openPages()) page.location.reload();
    return true;
  }
  const otherTabs = openPages('tab').filter((tab) => tab !== window);
  const popups = openPages('popup');
  // The tab that is opened last ends up in front.
  const tabs = (popups.includes(window) ? otherTabs : [...otherTabs, window]).map((tab) => tab.location.href);
  await writeRestartNote({ build: BUILD_ID, scope: 'extension', tabs, hadPopup: popups.length > 0 });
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

/** Registers Chrome's service worker from the folder, if a restart has left the extension without one. */
export async function ensureBackground(): Promise<void> {
  const script = workerScript();
  if (script && !(await navigator.serviceWorker.getRegistration())) await navigator.serviceWorker.register(script);
}
