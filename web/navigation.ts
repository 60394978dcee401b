// The site's pages replace each other in one document. Loading a new one would stop the background's worker, and with it
// a proof. A new tab would not do either, since a page on the home screen has no tabs.

import { useSyncExternalStore } from 'react';
import { pageAt } from './addresses';
import { SITE_FOLDER } from './site';

/** `history` changes the address without an event, so this tells those who follow it. */
const announceAddress = (): void => void dispatchEvent(new Event('hashchange'));

/** Shows one of the site's pages, given as the extension names it, such as `games.html#history`. */
export function openPage(page: string): void {
  const url = new URL(page, SITE_FOLDER);
  history.pushState(null, '', pageAt(url) === 'popup' ? SITE_FOLDER : url);
  announceAddress();
  scrollTo(0, 0);
}

/** Takes a link's fragment out of the address, so that a reload shows the game and no copy of the address invites anyone. */
export function dropFragment(): void {
  history.replaceState(null, '', location.pathname);
  announceAddress();
}

function openLinkInPlace(event: MouseEvent): void {
  const link = event.target instanceof Element ? event.target.closest('a') : null;
  const wantsNewTab = event.ctrlKey || event.metaKey || event.shiftKey;
  if (!link?.href.startsWith(SITE_FOLDER) || wantsNewTab) return;
  event.preventDefault();
  openPage(link.href);
}

/** Makes the links between the site's pages, and the browser's Back, stay in this document. */
export function followNavigation(): void {
  addEventListener('click', openLinkInPlace);
  addEventListener('popstate', announceAddress);
}

function onAddressChange(listener: () => void): () => void {
  addEventListener('hashchange', listener);
  return () => removeEventListener('hashchange', listener);
}

/** Reads something from the browser's address, and again whenever that changes. */
export function useAddress<T extends string>(read: () => T): T {
  return useSyncExternalStore(onAddressChange, read);
}
