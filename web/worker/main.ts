// The worker in which the web page runs the background. `entrypoints/background.ts` is the extension's counterpart.

import { startBackground } from '../../lib/background/background';
import { handleRequest } from '../../lib/background/requests/handle-request';
import type { AddedNetwork } from '../../lib/networks/records';
import type { FromWorker, RequestMessage, StartMessage, ToWorker } from '../tabs/messages';
import { claimDatabase } from './database';
import { tabRunner } from './prover-runner';
import { createWebPlatform } from './web-platform';

/** The build defines `DEVNET_URL` and `BUILT_IN_NETWORK`. */
declare const DEVNET_URL: string;
declare const BUILT_IN_NETWORK: AddedNetwork | null;

const LOCK_CHECK_INTERVAL_MS = 5000;

const post = (message: FromWorker, transfer: Transferable[] = []): void => self.postMessage(message, { transfer });

/** Starts the background, and returns the function that answers a page's request. */
function start({ databaseName, lastView }: StartMessage): (message: RequestMessage) => Promise<void> {
  const platform = createWebPlatform({
    local: claimDatabase(
      databaseName,
      () => post({ kind: 'replaced' }),
      () => post({ kind: 'storage-lost' }),
    ),
    devnetUrl: DEVNET_URL,
    builtIn: BUILT_IN_NETWORK,
    lastView,
    onView: (published) => post({ kind: 'view', published }),
    proverRunner: tabRunner((port) => post({ kind: 'prover', port }, [port])),
    onResume: () => background.wake(),
  });
  const background = startBackground(platform);

  async function lockIfDue(): Promise<void> {
    if (!platform.isLockDue()) return;
    platform.lockAfter(0);
    await background.lock();
  }
  setInterval(lockIfDue, LOCK_CHECK_INTERVAL_MS);

  return async ({ id, request }) => {
    // The first tap on a tab that has slept must not put off a lock that is overdue.
    await lockIfDue();
    post({ kind: 'reply', id, reply: await handleRequest(background, request) });
  };
}

let answer: ReturnType<typeof start> | undefined;
self.onmessage = ({ data }: MessageEvent<ToWorker>) => {
  if (data.kind === 'start') answer = start(data);
  else void answer?.(data);
};
