import assert from 'node:assert';
import type { Page } from 'puppeteer-core';
import { launchBrowser } from '../../browser/launch';
import { newPhoneTab, tap, tapWord } from '../../browser/phone';
import { waitForRows, waitUntilReady } from '../../browser/popup-driver';
import { timed } from '../support/report';
import type { Exchange, Speed } from './link';
import type { Site } from './site';

/** Runs in the page from its start. It counts taps, and notes when the first frame with a board is drawn. */
const WATCH_PAGE = `
  globalThis.taps = 0;
  addEventListener('click', () => taps++, true);
  (function watch() {
    if (document.querySelector('[aria-label="Board"]')) globalThis.paintedAt = performance.now();
    else requestAnimationFrame(watch);
  })();`;

/** The URLs that the page had asked for when its board was painted, whether they had arrived or not. */
const ASKED_BEFORE_PAINT = `performance.getEntriesByType('resource').filter(({ startTime }) => startTime <= paintedAt).map(({ name }) => name)`;

/** A first visit, from the link to the first row's colours. */
export interface Visit {
  milliseconds: number;
  /** The taps from the link to a board that takes letters. */
  taps: number;
  requests: number;
  /** The size of every answer, from the site and from the services. */
  bytes: number;
  scriptBytesBeforePaint: number;
}

const sizeOf = (exchanges: readonly Exchange[]): number => exchanges.reduce((sum, { bytes }) => sum + bytes, 0);

async function scriptsBeforePaint(page: Page, exchanges: readonly Exchange[]): Promise<Exchange[]> {
  const paths = ((await page.evaluate(ASKED_BEFORE_PAINT)) as string[]).map((url) => new URL(url).pathname);
  const scripts = exchanges.filter(({ url }) => url.endsWith('.js') && paths.includes(new URL(url).pathname));
  assert(scripts.length > 0, "The page's requests were not seen.");
  return scripts;
}

/**
 * Follows a site's link in a new profile of a Chromium that acts as a phone, and makes one guess. `playOn` then gets
 * the page.
 */
export async function visitSite(
  { link, url }: Site,
  speed: Speed,
  playOn?: (page: Page) => Promise<unknown>,
): Promise<Visit> {
  // The driver would otherwise have the browser keep a copy of every request and response, which no player's does.
  const browser = await launchBrowser('chrome', { networkEnabled: false });
  try {
    const page = await newPhoneTab(browser);
    await page.evaluateOnNewDocument(WATCH_PAGE);
    const exchanges = link.beginVisit(speed);
    let taps = 0;
    const milliseconds = await timed(async () => {
      await page.goto(url);
      await tap(page, 'Play');
      await waitUntilReady(page);
      taps = Number(await page.evaluate('taps'));
      await tapWord(page, 'books');
      await waitForRows(page, 1);
    });
    const visit = {
      milliseconds,
      taps,
      requests: exchanges.length,
      bytes: sizeOf(exchanges),
      scriptBytesBeforePaint: sizeOf(await scriptsBeforePaint(page, exchanges)),
    };
    await playOn?.(page);
    return visit;
  } finally {
    await browser.close();
  }
}
