import { browser } from 'wxt/browser';
import { assetUrl } from '../../base/assets';
import { BUILD_ID } from './build-id';

/** The note is kept in `storage.local`, since reloading the extension empties `storage.session`. */
const NOTE_KEY = 'restart';

/** A restart takes about a second. A note older than this is left from another occasion. */
const MAX_NOTE_AGE_MS = 60_000;

/** What a page writes down before it restarts a background of another build. It holds nothing of the player's. */
export interface RestartNote {
  /** The page's build. */
  build: string;
  /** The addresses of the tabs to open again. */
  tabs: string[];
  /** Whether to open the toolbar's popup again. */
  hadPopup: boolean;
}

/** The note of a restart that was begun just now, and has not been seen to work. */
export async function readRestartNote(): Promise<RestartNote | undefined> {
  const note = (await browser.storage.local.get(NOTE_KEY))[NOTE_KEY] as (RestartNote & { at: number }) | undefined;
  return note && Math.abs(Date.now() - note.at) < MAX_NOTE_AGE_MS ? note : undefined;
}

/** Replaces any earlier note. */
export function writeRestartNote(note: RestartNote): Promise<void> {
  return browser.storage.local.set({ [NOTE_KEY]: { ...note, at: Date.now() } });
}

/** Removes the note, so that a page may try a restart again. */
export function removeRestartNote(): Promise<void> {
  return browser.storage.local.remove(NOTE_KEY);
}

/** Reopens the pages that a restart has closed. The background calls this as it starts. */
export async function finishRestart(): Promise<void> {
  const note = await readRestartNote();
  if (!note) return;
  // If the builds may still differ, the note stays, and keeps the reopened pages from restarting us for ever.
  await (note.build === BUILD_ID ? removeRestartNote() : writeRestartNote({ ...note, tabs: [], hadPopup: false }));
  for (const url of note.tabs) await browser.tabs.create({ url });
  if (!note.hadPopup) return;
  try {
    await browser.action.openPopup();
  } catch {
    // Some browsers open the popup only for a click.
    await browser.tabs.create({ url: assetUrl('popup.html') });
  }
}
