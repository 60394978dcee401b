import browser from 'webextension-polyfill';
import { defineBackground } from 'wxt/utils/define-background';
import { startBackground } from '../lib/background/background';
import { createBrowserPlatform, LOCK_ALARM, RESUME_ALARM } from '../lib/background/browser-platform';
import { isSyncDue } from '../lib/background/jobs/sync';
import { handleRequest } from '../lib/background/requests/handle-request';
import { isOwnPage } from '../lib/background/requests/sender';
import { finishRestart } from '../lib/background/updates/restart-note';
import { assetUrl } from '../lib/base/assets';
import { SDK_SCRIPT } from '../lib/fhe/lazy-script';
import type { AddedNetwork } from '../lib/networks/records';

/** The build defines `DEVNET_URL` and `BUILT_IN_NETWORK`. */
declare const DEVNET_URL: string;
declare const BUILT_IN_NETWORK: AddedNetwork | null;

/** `importScripts` exists only in a service worker. */
declare const importScripts: (url: string) => void;

export default defineBackground(() => {
  const background = startBackground(createBrowserPlatform({ devnetUrl: DEVNET_URL, builtIn: BUILT_IN_NETWORK }));
  const extension = { id: browser.runtime.id, baseUrl: browser.runtime.getURL('') };
  const wake = (): void => void background.ready.then(() => background.wake());

  browser.runtime.onMessage.addListener((message: unknown, sender: browser.Runtime.MessageSender) =>
    isOwnPage(sender, extension) ? handleRequest(background, message) : undefined,
  );
  // A service worker may load a script later only if it did so when it was installed.
  self.addEventListener('install', () => importScripts(assetUrl(SDK_SCRIPT)));
  // This listener makes the browser start the background at launch, so the popup finds a view waiting.
  browser.runtime.onStartup.addListener(wake);
  browser.alarms.onAlarm.addListener(({ name }) => {
    // A background that the alarm has started syncs by itself. One that was awake keeps to its own pace.
    if (name === RESUME_ALARM) void background.ready.then(() => isSyncDue(background) && background.wake());
    if (name === LOCK_ALARM) void background.ready.then(() => background.lock());
  });
  void finishRestart();
});
