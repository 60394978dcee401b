import { browser } from 'wxt/browser';
import { ownView } from '../../../lib/background/updates/build-id';
import { type PublishedView, VIEW_KEY } from '../../../lib/background/view/view';

/** The last view that this build's background published. Reading it does not wait for the background to wake. */
export async function readStoredView(): Promise<PublishedView | undefined> {
  return ownView((await browser.storage.session.get(VIEW_KEY))[VIEW_KEY]);
}
