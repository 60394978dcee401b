import browser from 'webextension-polyfill';
import { poll } from '../base/retry';
import { offscreenRunner } from '../fhe/prover/offscreen-runner';
import { workerRunner } from '../fhe/prover/worker-runner';
import { onChange } from './on-change';
import type { Platform } from './platform';

export const RESUME_ALARM = 'resume';
export const LOCK_ALARM = 'lock';

const METAMASK_IDS = { chrome: 'nkbihfbeogaeaoehlefnkodbefgpgknn', firefox: 'webextension@metamask.io' };

/** Browsers stop a background after 30 s without an extension call, even if a request is in flight. */
const HEARTBEAT_MS = 20_000;

const ACCESS_TIMEOUT_MS = 60_000;

const BADGE_COLOUR = '#5243d6';

/** The badge waits this long. An open popup marks a new row as seen sooner, so the badge does not flicker. */
const BADGE_DELAY_MS = 700;

async function awaitAccess(origins: string[]): Promise<boolean> {
  const hasAccess = async (): Promise<true | undefined> =>
    (await browser.permissions.contains({ origins })) || undefined;
  return (await poll(hasAccess, { intervalMs: 250, timeoutMs: ACCESS_TIMEOUT_MS })) ?? false;
}

/** The {@link Platform} of the extension. `build` gives what was fixed when the extension was built. */
export function createBrowserPlatform(build: Pick<Platform, 'devnetUrl' | 'builtIn'>): Platform {
  let heartbeat: ReturnType<typeof setInterval> | undefined;
  let badgeTimer: ReturnType<typeof setTimeout> | undefined;
  return {
    local: browser.storage.local,
    session: browser.storage.session,
    ...build,
    awaitAccess,
    proverRunner: typeof Worker === 'undefined' ? offscreenRunner : workerRunner,
    metaMaskId: METAMASK_IDS[location.protocol === 'moz-extension:' ? 'firefox' : 'chrome'],
    openWalletPort(extensionId) {
      const port = browser.runtime.connect(extensionId);
      // Chrome logs an error for a missing extension, unless a listener has looked at it.
      port.onDisconnect.addListener(() => browser.runtime.lastError);
      return port;
    },
    lockAfter(minutes) {
      if (minutes > 0) void browser.alarms.create(LOCK_ALARM, { delayInMinutes: minutes });
      else void browser.alarms.clear(LOCK_ALARM);
    },
    showBadge: onChange(({ text, title }) => {
      clearTimeout(badgeTimer);
      badgeTimer = setTimeout(() => {
        void browser.action.setBadgeBackgroundColor({ color: BADGE_COLOUR });
        void browser.action.setBadgeText({ text });
        void browser.action.setTitle({ title });
      }, BADGE_DELAY_MS);
    }),
    keepAwake: onChange((isBusy) => {
      clearInterval(heartbeat);
      if (isBusy) heartbeat = setInterval(() => browser.runtime.getPlatformInfo(), HEARTBEAT_MS);
    }),
    resumeEvery: onChange((periodInMinutes) => {
      if (periodInMinutes > 0) void browser.alarms.create(RESUME_ALARM, { periodInMinutes });
      else void browser.alarms.clear(RESUME_ALARM);
    }),
  };
}
