import type { Page } from 'puppeteer-core';
import type { HostName } from '../../../lib/fhe/host-name';
import { type Extension, launchExtension } from '../../browser/launch';
import { playWord, startGame } from '../../browser/popup-driver';
import { type RunningStart, runStart } from './start-command';

export interface Playing {
  start: RunningStart;
  extension: Extension;
  popup: Page;
  /** The time from the command to the first row's colours. */
  seconds: number;
}

/** Starts everything, plays one guess in a new profile, and stops it all once `measure` is done. */
export async function whilePlaying<T>(
  folder: string,
  measure: (playing: Playing) => Promise<T>,
  host?: HostName,
): Promise<T> {
  const began = performance.now();
  const start = await runStart(folder, host);
  const extension = await launchExtension();
  try {
    const popup = await extension.open('popup.html');
    await startGame(popup);
    await playWord(popup, 'books');
    return await measure({ start, extension, popup, seconds: (performance.now() - began) / 1000 });
  } finally {
    await extension.browser.close();
    await start.stop();
  }
}
