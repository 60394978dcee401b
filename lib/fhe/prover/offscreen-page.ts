import browser from 'webextension-polyfill';
import { PROVER_PORT, type ProverMessage, receiveOrder } from './protocol';
import { workerRunner } from './worker-runner';

/** The offscreen document's side of `offscreenRunner`. */
export function relayProverJobs(): void {
  browser.runtime.onConnect.addListener((port) => {
    if (port.name !== PROVER_PORT) return;
    const hear = receiveOrder((order) => void workerRunner(order, (report) => port.postMessage(report)));
    port.onMessage.addListener((message) => hear(message as ProverMessage));
    // The service worker has stopped, so nobody is left to take the result.
    port.onDisconnect.addListener(() => window.close());
  });
}
