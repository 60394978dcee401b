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

/** A player takes at least this long over a guess, so the work that followed their last one has ended. */
export const THINKING_MS = 1000;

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

/** Plays some words, each after a pause, and returns the time of each as {@link timeGuess} does. */
export async function timeGuesses(popup: Page, words: readonly string[]): Promise<number[]> {
  const times: number[] = [];
  for (const word of words) {
    await sleep(THINKING_MS);
    times.push(await timeGuess(popup, word));
  }
  return times;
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
