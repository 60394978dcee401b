import type { Page } from 'puppeteer-core';
import { followInvitation } from '../../browser/follow-invitation';
import { launchExtension } from '../../browser/launch';
import { playWord } from '../../browser/popup-driver';
import { GUESSES, timeGuesses } from '../popup';
import { RATIOS } from '../ratios';
import { atMostTimes, type Measure, median } from '../support/report';

/** Plays the rest of the page's game, and the same Challenge in the extension, with a guess on each in turn. */
export async function compareGuesses(page: Page, invitation: string): Promise<Measure> {
  const extension = await launchExtension();
  try {
    const popup = await extension.open('popup.html');
    await followInvitation(popup, invitation);
    await playWord(popup, 'books');
    const onPage: number[] = [];
    const inExtension: number[] = [];
    for (const word of GUESSES) {
      onPage.push(...(await timeGuesses(page, [word])));
      inExtension.push(...(await timeGuesses(popup, [word])));
    }
    const baseline = { name: 'the extension', value: median(inExtension) };
    return { name: 'Enter to colours', value: median(onPage), unit: 'ms', ...atMostTimes(RATIOS.guessOnWeb, baseline) };
  } finally {
    await extension.browser.close();
  }
}
