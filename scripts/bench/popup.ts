import { statSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'puppeteer-core';
import { sleep } from '../../lib/base/sleep';
import { WORD_LENGTH } from '../../lib/game/word';
import type { Extension } from '../browser/launch';
import { readRows, SCORED_TILES, waitUntilReady } from '../browser/popup-driver';
import { outputFolder } from '../launch/build-extension';
import { RATIOS } from './ratios';
import { timeOpening, withEmptyPage } from './support/opening';
import { atMostTimes, type Measure, median } from './support/report';

const OPENINGS = 9;

/** Waits until the prover's document and its workers are gone, and returns how many are left if they never go. */
export async function proversLeft({ browser }: Pick<Extension, 'browser'>): Promise<number> {
  // Puppeteer's own list keeps the workers of a closed page, so the browser is asked.
  const session = await browser.target().createCDPSession();
  const count = async (): Promise<number> =>
    (await session.send('Target.getTargets')).targetInfos.filter(({ url, title }) =>
      /offscreen\.html|prover-worker|workerHelpers/.test(url + title),
    ).length;
  // A refill of the pads begins just after the guess that causes it, so the wait lasts at least a second.
  for (let waited = 0; waited < 60_000 && (waited < 1000 || (await count()) > 0); waited += 100) {
    await sleep(100);
  }
  return count();
}

/** Milliseconds from Enter to the frame after a row has its colours. The page times it, since a driver's calls take a tenth of a second. */
export async function timeGuess(popup: Page, word: string): Promise<number> {
  await waitUntilReady(popup);
  const { length } = await readRows(popup);
  await popup.keyboard.type(word);
  await popup.evaluate(`void (globalThis.scored = new Promise((resolve) => addEventListener('keydown', ({ timeStamp }) => {
    const check = () => document.querySelectorAll('${SCORED_TILES}').length >= ${(length + 1) * WORD_LENGTH}
      ? setTimeout(() => resolve(performance.now() - timeStamp))
      : requestAnimationFrame(check);
    check();
  }, { once: true, capture: true })))`);
  await popup.keyboard.press('Enter');
  return Number(await popup.evaluate('scored'));
}

/** Opens the popup on a stored board, with no other page of the extension open. */
export async function measurePopup(extension: Extension): Promise<Measure[]> {
  const files = new Set<string>();
  const times: number[] = [];
  const emptyPage = await withEmptyPage(extension, 'popup.html', async (empty) => {
    for (let run = 0; run < OPENINGS; run++) {
      await empty.sample();
      times.push(
        await timeOpening(extension, 'popup.html', '[role="img"][aria-label*=","]', (path) => files.add(path)),
      );
    }
    return empty.baseline();
  });
  const kilobytes = (suffix: string): number =>
    [...files]
      .filter((path) => path.endsWith(suffix))
      .reduce((sum, path) => sum + statSync(join(outputFolder('chrome'), path)).size / 1000, 0);
  if (kilobytes('.js') === 0) throw new Error("The popup's requests were not seen.");
  return [
    {
      name: 'Popup: opened to stored board painted',
      value: median(times),
      unit: 'ms',
      ...atMostTimes(RATIOS.popup, emptyPage),
    },
    { name: 'Popup: script loaded', value: kilobytes('.js'), unit: 'kB', limit: 350 },
    { name: 'Popup: wasm loaded', value: kilobytes('.wasm'), unit: 'kB', limit: 0 },
  ];
}

/** These words are in the dictionary and are never the answer. After one other guess, they fill a board. */
export const GUESSES = ['cakes', 'ducks', 'fists', 'hills', 'jumps'];
