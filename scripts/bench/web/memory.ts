import { sleep } from '../../../lib/base/sleep';
import type { BrowserName } from '../../browser/find-browser';
import { launchBrowser, pageTimeoutMs } from '../../browser/launch';
import { PORTRAIT } from '../../browser/phone';
import { playWord, press, waitForAnswer } from '../../browser/popup-driver';
import { launchWebKit, playInWebKit } from '../../browser/webkit';
import { GUESSES } from '../popup';
import { largestMegabytes, watchMemory } from '../support/memory';
import type { Measure } from '../support/report';

const LIMIT_MB = 400;

/** Six guesses take a second proof, since the pads are refilled after the third. */
const WHOLE_GAME = ['books', ...GUESSES];

/** The second proof outlasts a quick game, so the watch goes on for this long. */
const SECOND_PROOF_MS = 30_000;

/** Headless Firefox paints its whole window in its main process, so it gets the smallest that holds a phone's screen. */
const FIREFOX_WINDOW = { MOZ_HEADLESS_WIDTH: '500', MOZ_HEADLESS_HEIGHT: '730' };

async function peakIn(name: BrowserName, link: string): Promise<number> {
  // The driver would otherwise have the browser keep a copy of every request and response, which no player's does.
  const browser = await launchBrowser(name, { networkEnabled: false, env: { ...process.env, ...FIREFOX_WINDOW } });
  try {
    const peak = watchMemory(browser.process()?.pid, largestMegabytes);
    const page = (await browser.pages())[0] ?? (await browser.newPage());
    await page.setViewport({ width: PORTRAIT.width, height: PORTRAIT.height });
    page.setDefaultTimeout(pageTimeoutMs());
    await page.goto(link);
    await press(page, 'Play');
    for (const word of WHOLE_GAME) await playWord(page, word);
    await waitForAnswer(page);
    await sleep(SECOND_PROOF_MS);
    return peak();
  } finally {
    await browser.close();
  }
}

async function peakInWebKit(link: string): Promise<number> {
  const webKit = await launchWebKit();
  try {
    const peak = watchMemory(webKit.pid, largestMegabytes);
    await webKit.open(link);
    await webKit.click('[role="dialog"] [type="submit"]');
    for (const word of WHOLE_GAME) await playInWebKit(webKit, word);
    await sleep(SECOND_PROOF_MS);
    return peak();
  } finally {
    await webKit.close();
  }
}

/** Follows a link in a new profile of each browser, and watches its largest process through that game. */
export async function measureMemory(link: string): Promise<Measure[]> {
  const peaks = {
    Chromium: await peakIn('chrome', link),
    Firefox: await peakIn('firefox', link),
    WebKit: await peakInWebKit(link),
  };
  return Object.entries(peaks).map(([name, value]) => ({
    name: `Web page: ${name}'s largest process`,
    value,
    unit: 'MB',
    limit: LIMIT_MB,
  }));
}
