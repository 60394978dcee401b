import assert from 'node:assert';
import { gzipSync } from 'node:zlib';
import type { Page } from 'puppeteer-core';
import type { SiteFiles } from '../../../web/build/build-site';
import { followInvitation } from '../../browser/follow-invitation';
import { launchBrowser, launchExtension } from '../../browser/launch';
import { newPhoneTab, tap, tapWord } from '../../browser/phone';
import { playWord, waitForRows, waitUntilReady } from '../../browser/popup-driver';
import { GUESSES, proversLeft, timeGuess } from '../popup';
import { RATIOS } from '../ratios';
import { timePlainEncryption } from '../support/plain-sdk';
import { atMostTimes, type Measure, median, timed } from '../support/report';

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

interface Visit {
  files: SiteFiles;
  /** A Challenge's link, and the whole invitation that holds it. */
  link: string;
  invitation: string;
}

async function gzippedKilobytesBeforePaint(page: Page, files: SiteFiles): Promise<number> {
  const urls = (await page.evaluate(ASKED_BEFORE_PAINT)) as string[];
  const scripts = [...files].filter(([name]) => name.endsWith('.js') && urls.some((url) => url.endsWith(name)));
  assert(scripts.length > 0, "The page's requests were not seen.");
  return scripts.reduce((sum, [, contents]) => sum + gzipSync(contents).length / 1000, 0);
}

/** Plays the rest of the game on the page and in the extension, a guess on each in turn, while neither is proving. */
async function compareGuesses(page: Page, invitation: string): Promise<Measure> {
  const extension = await launchExtension();
  try {
    const popup = await extension.open('popup.html');
    await followInvitation(popup, invitation);
    await playWord(popup, 'books');
    const onPage: number[] = [];
    const inExtension: number[] = [];
    for (const word of GUESSES) {
      await proversLeft(extension);
      onPage.push(await timeGuess(page, word));
      await proversLeft({ browser: page.browser() });
      inExtension.push(await timeGuess(popup, word));
    }
    const baseline = { name: 'the extension', value: median(inExtension) };
    return {
      name: 'Web page: Enter to colours',
      value: median(onPage),
      unit: 'ms',
      ...atMostTimes(RATIOS.guessOnWeb, baseline),
    };
  } finally {
    await extension.browser.close();
  }
}

/** Follows a link in a new profile of a Chromium that acts as a phone, and plays that game. */
export async function measureVisit({ files, link, invitation }: Visit): Promise<Measure[]> {
  const proofBefore = await timePlainEncryption();
  // The driver would otherwise record each request of the page's worker, and none of the extension's.
  const browser = await launchBrowser('chrome', { networkEnabled: false });
  try {
    const page = await newPhoneTab(browser);
    await page.evaluateOnNewDocument(WATCH_PAGE);
    let taps = 0;
    const toFirstGuess = await timed(async () => {
      await page.goto(link);
      await tap(page, 'Play');
      await waitUntilReady(page);
      taps = Number(await page.evaluate('taps'));
      await tapWord(page, 'books');
      await waitForRows(page, 1);
    });
    const proof = { name: 'one plain SDK proof', value: (proofBefore + (await timePlainEncryption())) / 2 };
    return [
      { name: "Web page: taps from a Challenge's link to its board", value: taps, unit: '', limit: 1 },
      {
        name: 'Web page: gzipped script before the board paints',
        value: await gzippedKilobytesBeforePaint(page, files),
        unit: 'kB',
        limit: 150,
      },
      {
        name: 'Web page: link to a first scored guess',
        value: toFirstGuess,
        unit: 'ms',
        ...atMostTimes(RATIOS.firstVisit, proof),
      },
      await compareGuesses(page, invitation),
    ];
  } finally {
    await browser.close();
  }
}
