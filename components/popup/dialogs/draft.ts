import browser from 'webextension-polyfill';
import { POPUP_DRAFT_KEY, type PopupDraft } from '../../../lib/background/view/popup-draft';

/** What the popup was in the middle of when the browser last closed it. */
export async function readDraft(): Promise<PopupDraft | undefined> {
  return (await browser.storage.session.get(POPUP_DRAFT_KEY))[POPUP_DRAFT_KEY] as PopupDraft | undefined;
}

/** Notes where the popup should reopen. With null it reopens on the game. */
export function keepDraft(draft: PopupDraft | null): void {
  const { session } = browser.storage;
  // A paste that is too large to keep leaves no older draft behind.
  const forget = (): Promise<void> => session.remove(POPUP_DRAFT_KEY);
  if (draft) session.set({ [POPUP_DRAFT_KEY]: draft }).catch(forget);
  else void forget();
}
