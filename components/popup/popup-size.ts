import { browser } from 'wxt/browser';

/** Browsers give a toolbar's popup at most this height. */
const MAX_HEIGHT_PX = 600;

/** What a browser's toolbar and a popup's frame take from the screen's height. */
const BROWSER_CHROME_PX = 110;

/** A popup that is shorter than this has not been sized by the browser yet. */
const MIN_HEIGHT_PX = 100;

const root = document.documentElement;
let fittedAtZoom: number | undefined;

/** Asks for the popup's full size, and settles for what the browser grants. */
function fitToolbarPopup(): void {
  if (fittedAtZoom === devicePixelRatio) return;
  root.style.setProperty('--room-height', `${Math.min(MAX_HEIGHT_PX, screen.availHeight - BROWSER_CHROME_PX)}px`);
  root.style.removeProperty('--room-width');
  // Firefox does not zoom popups, and passes through other sizes as it opens one.
  if (location.protocol === 'moz-extension:') return;

  // Chrome resizes a popup as part of laying it out, which reading the page's size makes it do.
  const askedHeight = root.scrollHeight;
  if (innerHeight < MIN_HEIGHT_PX) return;
  if (askedHeight > innerHeight) root.style.setProperty('--room-height', `${innerHeight}px`);
  if (root.scrollWidth > innerWidth) root.style.setProperty('--room-width', `${innerWidth}px`);
  fittedAtZoom = devicePixelRatio;
}

/**
 * Tells the style sheets how much room there is. A tab has its window. A toolbar's popup is sized by its
 * content, so there viewport units and media queries would only echo the size that the page had asked for.
 */
export function fitPopup(): void {
  const isInTab = root.toggleAttribute('data-in-tab', browser.extension.getViews({ type: 'tab' }).includes(window));
  if (isInTab) return;
  fitToolbarPopup();
  window.addEventListener('resize', fitToolbarPopup);
}
