import browser from 'webextension-polyfill';
import { offscreenHost } from '../prover/offscreen-host';
import { workerHost } from '../prover/worker-host';
import type { Platform } from './platform';

export const RESUME_ALARM = 'resume';

/** Browsers stop a background after 30 s without an extension call, even if a request is in flight. */
const HEARTBEAT_MS = 20_000;

/** Calls `apply` only when the value changes. */
function onChange(apply: (isOn: boolean) => void): (isOn: boolean) => void {
  let last: boolean | undefined;
  return (isOn) => {
    if (isOn !== last) apply(isOn);
    last = isOn;
  };
}

export function createBrowserPlatform(devnetUrl: string): Platform {
  let heartbeat: ReturnType<typeof setInterval> | undefined;
  return {
    local: browser.storage.local,
    session: browser.storage.session,
    devnetUrl,
    proverHost: typeof Worker === 'undefined' ? offscreenHost : workerHost,
    keepAwake: onChange((isBusy) => {
      clearInterval(heartbeat);
      if (isBusy) heartbeat = setInterval(() => browser.runtime.getPlatformInfo(), HEARTBEAT_MS);
    }),
    keepResuming: onChange((hasWork) => {
      void (hasWork
        ? browser.alarms.create(RESUME_ALARM, { periodInMinutes: 0.5 })
        : browser.alarms.clear(RESUME_ALARM));
    }),
  };
}
