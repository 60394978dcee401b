import assert from 'node:assert';
import { readFileSync } from 'node:fs';
import type { Page } from 'puppeteer-core';
import { launchBrowser, pageTimeoutMs } from '../../browser/launch';
import { PORTRAIT } from '../../browser/phone';
import { playWord, press, waitForAnswer } from '../../browser/popup-driver';
import { launchWebKit, playInWebKit } from '../../browser/webkit';
import { GUESSES } from '../popup';
import { largestMegabytes, watchMemory } from '../support/memory';
import type { Measure } from '../support/report';

const PAGE_LIMIT_MB = 200;
const LARGEST_LIMIT_MB = 400;

const WHOLE_GAME = ['books', ...GUESSES];

/** Headless Firefox paints its whole window in its main process, so it gets the smallest that holds a phone's screen. */
const FIREFOX_WINDOW = { MOZ_HEADLESS_WIDTH: '500', MOZ_HEADLESS_HEIGHT: '730' };

/** The most resident memory that a process has ever had, as Linux records it. */
function peakMegabytes(pid: number): number {
  const kibibytes = /^VmHWM:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1];
  assert(kibibytes, `Linux gives no peak memory for process ${pid}.`);
  return (Number(kibibytes) * 1024) / 1e6;
}

/** The process that runs a page and its workers. Chromium names it only in a trace. */
async function processOf(page: Page): Promise<number> {
  await page.tracing.start({ categories: ['-*', 'disabled-by-default-devtools.timeline'] });
  const { traceEvents } = JSON.parse(new TextDecoder().decode(await page.tracing.stop())) as {
    traceEvents: { name: string; args: { data: { frames: { processId: number }[] } } }[];
  };
  const pid = traceEvents.find(({ name }) => name === 'TracingStartedInBrowser')?.args.data.frames[0]?.processId;
  assert(pid, "Chromium did not name the page's process.");
  return pid;
}

/** Plays the rest of a game in Chromium, and measures the page's own process from when it started. */
export async function measurePageMemory(page: Page): Promise<Measure> {
  for (const word of GUESSES) await playWord(page, word);
  await waitForAnswer(page);
  // Finding the page's process takes memory in it, so every process is read first.
  const session = await page.browser().target().createCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  const renderers = processInfo.filter(({ type }) => type === 'renderer');
  const peaks = new Map(renderers.map(({ id }) => [id, peakMegabytes(id)]));
  const value = peaks.get(await processOf(page));
  assert(value, "The page's process was not among Chromium's.");
  return { name: "the page's own process through a game, in Chromium", value, unit: 'MB', limit: PAGE_LIMIT_MB };
}

async function peakInFirefox(link: string): Promise<number> {
  const env = { ...process.env, ...FIREFOX_WINDOW };
  const browser = await launchBrowser('firefox', { networkEnabled: false, env });
  try {
    const peak = watchMemory(browser.process()?.pid, largestMegabytes);
    const page = (await browser.pages())[0] ?? (await browser.newPage());
    await page.setViewport({ width: PORTRAIT.width, height: PORTRAIT.height });
    page.setDefaultTimeout(pageTimeoutMs());
    await page.goto(link);
    await press(page, 'Play');
    for (const word of WHOLE_GAME) await playWord(page, word);
    await waitForAnswer(page);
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
    return peak();
  } finally {
    await webKit.close();
  }
}

/** Follows a link in a new profile of Firefox and of WebKit, and watches each one's largest process through that game. */
export async function measureOtherBrowsers(link: string): Promise<Measure[]> {
  const peaks = { Firefox: await peakInFirefox(link), WebKit: await peakInWebKit(link) };
  return Object.entries(peaks).map(([name, value]) => ({
    name: `${name}'s largest process`,
    value,
    unit: 'MB',
    limit: LARGEST_LIMIT_MB,
  }));
}
