import browser from 'webextension-polyfill';
import type { EncryptionJob } from '../encryption';
import { PROVER_PORT } from './protocol';
import { workerRunner } from './worker-runner';

/** The offscreen document's side of `offscreenRunner`. */
export function relayProverJobs(): void {
  browser.runtime.onConnect.addListener((port) => {
    if (port.name !== PROVER_PORT) return;
    port.onMessage.addListener((job) => void workerRunner(job as EncryptionJob, (report) => port.postMessage(report)));
    // The service worker has stopped, so nobody is left to take the result.
    port.onDisconnect.addListener(() => window.close());
  });
}
