// These functions use the web page as a person with a phone would: on a small screen, and by touch alone.

import type { Browser, BrowserContext, Page } from 'puppeteer-core';
import { pageTimeoutMs } from './launch';
import { type Pointer, pressControl, pressPoint } from './pointer';
import { findControl, keyOf, waitUntilReady } from './popup-driver';

export const PORTRAIT = { width: 360, height: 640, isMobile: true, hasTouch: true };
export const LANDSCAPE = { ...PORTRAIT, width: 640, height: 360, isLandscape: true };

const FINGER: Pointer = { pressAt: (page, { x, y }) => page.touchscreen.tap(x, y), countsRepeats: true };

/** Opens a blank tab with a phone's screen. Only Chromium can imitate one. */
export async function newPhoneTab(browser: Browser | BrowserContext): Promise<Page> {
  const page = await browser.newPage();
  page.setDefaultTimeout(pageTimeoutMs());
  await page.setViewport(PORTRAIT);
  return page;
}

/** Taps the enabled button or link with this name, as soon as there is one. */
export function tap(page: Page, name: string, within = 'body'): Promise<void> {
  return pressControl(page, FINGER, name, () => findControl(page, name, within));
}

async function tapKey(page: Page, name: string): Promise<void> {
  const point = await page.$eval(keyOf(name), (key) => {
    const { x, y, width, height } = key.getBoundingClientRect();
    return { x: x + width / 2, y: y + height / 2 };
  });
  await pressPoint(page, FINGER, name, point);
}

/** Taps some letters on the page's own keys. */
export async function tapLetters(page: Page, letters: string): Promise<void> {
  await waitUntilReady(page);
  for (const letter of letters.toUpperCase()) await tapKey(page, letter);
}

/** Taps a word and Enter, without waiting for its colours. */
export async function tapWord(page: Page, word: string): Promise<void> {
  await tapLetters(page, word);
  await tapKey(page, 'Enter');
}
