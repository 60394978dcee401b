// The background's script is the site's largest. Its worker is made by the first script, so that it loads together with
// the pages and not after them. The worker does nothing until the tab that has become the writer starts it.

import { startWorker } from '../../lib/base/assets';
import { SITE_NAME } from '../site';

export const BACKGROUND_SCRIPT = 'background.js';

/** The first script and the pages are bundled apart, so the worker passes between them through a global. */
const globals = globalThis as { preloadedWorker?: Worker };

/** Has a worker load the background's script, unless another tab runs the background already. */
export async function preloadBackground(): Promise<void> {
  // A browser that refuses to store anything refuses locks too, and the pages then say so.
  const locks = await navigator.locks.query().catch(() => undefined);
  if (!locks || locks.held?.some(({ name }) => name === SITE_NAME)) return;
  const worker = startWorker(BACKGROUND_SCRIPT);
  // The writer then makes a worker of its own, and finds out what is wrong.
  worker.onerror = dropBackgroundWorker;
  globals.preloadedWorker = worker;
}

/** Ends the worker that was loaded ahead, if there is one. */
export function dropBackgroundWorker(): void {
  globals.preloadedWorker?.terminate();
  globals.preloadedWorker = undefined;
}

/** A worker for the background that has not been started yet. */
export function takeBackgroundWorker(): Worker {
  const worker = globals.preloadedWorker ?? startWorker(BACKGROUND_SCRIPT);
  globals.preloadedWorker = undefined;
  return worker;
}
