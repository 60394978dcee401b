// What a tab keeps across a reload, or while a phone has discarded it. A browser may write `sessionStorage` to disk, so
// no key goes in it, and nothing that a password protects.

import { ownView } from '../lib/background/updates/build-id';
import { POPUP_DRAFT_KEY, type PopupDraft } from '../lib/background/view/popup-draft';
import { type Draft, type PublishedView, VIEW_KEY } from '../lib/background/view/view';
import { SITE_NAME } from './site';

// The game works without this memory, so a browser that refuses it is taken to have forgotten.

function recall(key: string): unknown {
  try {
    return JSON.parse(sessionStorage.getItem(SITE_NAME + key) ?? 'null') ?? undefined;
  } catch {
    return undefined;
  }
}

function remember(key: string, value: unknown): void {
  try {
    // A value that is too large to keep leaves no older one behind.
    sessionStorage.removeItem(SITE_NAME + key);
    sessionStorage.setItem(SITE_NAME + key, JSON.stringify(value));
  } catch {
    return;
  }
}

/** The last view that this tab showed, with the letters that were typed. */
export const recallView = (): PublishedView | undefined => ownView(recall(VIEW_KEY));

/** The rows that the background has not yet answered for, the newest first. */
let unsaved: Draft[] = [];

/** Keeps a view. Of a vault with a password, which a reload locks, only the appearance is kept. */
export function rememberView(published: PublishedView): void {
  const { view } = published;
  const kept =
    view.vault === 'open' && !view.hasPassword
      ? { ...view, drafts: [...unsaved, ...view.drafts] }
      : { vault: 'locked', appearance: view.appearance };
  remember(VIEW_KEY, { ...published, view: kept });
}

/** Keeps typed letters until `saving` ends, since a reload may come before a busy background has shown them in a view. */
export function rememberLetters<Result>(draft: Draft, saving: Promise<Result>): Promise<Result> {
  unsaved = [draft, ...unsaved];
  const last = recallView();
  if (last) rememberView(last);
  return saving.finally(() => {
    unsaved = unsaved.filter((other) => other !== draft);
  });
}

export const recallDraft = (): PopupDraft | undefined => recall(POPUP_DRAFT_KEY) as PopupDraft | undefined;

export const rememberDraft = (draft: PopupDraft | null): void => remember(POPUP_DRAFT_KEY, draft);
