import browser from 'webextension-polyfill';
import { PROVER_PORT, PROVER_STOPPED, type ProverReport, type ProverRunner, sendOrder } from './protocol';

/** Only Chrome has the offscreen API, so the polyfill has no types for it. */
declare const chrome: {
  offscreen: {
    createDocument(options: { url: string; reasons: ['WORKERS']; justification: string }): Promise<void>;
    closeDocument(): Promise<void>;
  };
};

/** Closes the offscreen document if there is one. Chrome rejects the call when none is open, which does no harm. */
const closeDocument = (): Promise<void> => chrome.offscreen.closeDocument().catch(() => undefined);

/** Runs an order through an offscreen document, since Chrome's service worker cannot start a worker. */
export const offscreenRunner: ProverRunner = async (order, onReport) => {
  await closeDocument();
  await chrome.offscreen.createDocument({
    url: 'offscreen.html',
    reasons: ['WORKERS'],
    justification: 'Encrypts values and proves them in a worker.',
  });
  const port = browser.runtime.connect({ name: PROVER_PORT });
  port.onMessage.addListener((report) => onReport(report as ProverReport));
  port.onDisconnect.addListener(() => onReport(PROVER_STOPPED));
  sendOrder(order, (message) => port.postMessage(message));
  return closeDocument;
};
