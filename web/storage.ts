// What the page asks of the browser's storage before it relies on it.

import { createStore, del, set } from 'idb-keyval';
import { showStorageFull, showStorageLost, showStorageRefused } from './interruptions';
import { withReconnection } from './reconnect';

/** The room that must be free before a game starts. A vault with hundreds of games fits in it. */
const NEEDED_BYTES = 1024 * 1024;

/** `getRandomValues` gives no more than this at once. */
const PIECE_BYTES = 65_536;

/** Chrome gives an error of the same name when its settings block site data, so only the words tell them apart. */
const isLost = (error: unknown): boolean => /connection/i.test(Object(error).message);

async function storeFiller(): Promise<void> {
  const store = createStore('fheordle-room-check', 'filler');
  // The bytes are random, since a browser may compress what it stores.
  const filler = Array.from({ length: NEEDED_BYTES / PIECE_BYTES }, () =>
    crypto.getRandomValues(new Uint8Array(PIECE_BYTES)),
  );
  await set('filler', filler, store);
  await del('filler', store);
}

/** Whether the browser will store a game. If it will not, the page is replaced by a message that says why. */
export async function checkStorage(): Promise<boolean> {
  try {
    await withReconnection(storeFiller, isLost);
    return true;
  } catch (error) {
    if (Object(error).name === 'QuotaExceededError') showStorageFull();
    else if (isLost(error)) showStorageLost();
    else showStorageRefused();
    return false;
  }
}

/** Asks the browser not to erase the site's storage when it needs room. Returns whether it has promised that. */
export async function askToKeepStorage(): Promise<boolean> {
  return (await navigator.storage?.persist?.().catch(() => false)) ?? false;
}
