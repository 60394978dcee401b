// The pages use the browser's own API, which has promises in both browsers. The polyfill would add 10 kB to the popup.
import { browser } from 'wxt/browser';
import type { Reply } from '../../../lib/background/requests/protocol';
import { POPUP_DRAFT_KEY, type PopupDraft } from '../../../lib/background/view/popup-draft';
import { VIEW_KEY } from '../../../lib/background/view/view';
import { recoverFromOtherBuild } from './recovery';
import type { Shell } from './shell';
import { readStoredView } from './stored-view';

const { session } = browser.storage;

/** In the extension a page reaches the background by messages, and reads its view from `storage.session`. */
export const shell: Shell = {
  isWebPage: false,
  send: (request) => browser.runtime.sendMessage<object, Reply | undefined>(request).catch(() => undefined),
  async followViews(accept) {
    session.onChanged.addListener((changes) => accept(changes[VIEW_KEY]?.newValue));
    accept(await readStoredView());
  },
  recoverFromOtherBuild,
  openPage: (page) => location.assign(page),
  readDraft: async () => (await session.get(POPUP_DRAFT_KEY))[POPUP_DRAFT_KEY] as PopupDraft | undefined,
  keepDraft(draft) {
    // A paste that is too large to keep leaves no older draft behind.
    const forget = (): Promise<void> => session.remove(POPUP_DRAFT_KEY);
    if (draft) session.set({ [POPUP_DRAFT_KEY]: draft }).catch(forget);
    else void forget();
  },
  hasAccess: (origins) => browser.permissions.contains({ origins }),
  requestAccess: (origins) => browser.permissions.request({ origins }),
};
