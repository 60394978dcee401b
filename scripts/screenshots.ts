import { mkdir } from 'node:fs/promises';
import type { Page } from 'puppeteer-core';
import { projectPath } from '../lib/base/commands/project';
import { ExplainedError } from '../lib/base/errors';
import { isWinning } from '../lib/game/colours';
import { ANSWERS } from '../lib/game/generated/answers';
import { likeliestGuess, stillPossible } from '../lib/game/solver';
import { launchExtension, POPUP_SIZE } from './browser/launch';
import { joinLeaderboard, playWord, solve, startGame, waitForText } from './browser/popup-driver';
import { settleAnimations } from './browser/screenshot';
import { buildExtension } from './launch/build-extension';
import { ensureDevnet } from './launch/ensure-devnet';

const FOLDER = projectPath('docs/images');
const SCALE = { deviceScaleFactor: 2 };

/** Takes a screenshot in a theme, and returns it as an `<img>` tag. */
async function captureAsImageTag(page: Page, theme: 'light' | 'dark'): Promise<string> {
  await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value: theme }]);
  await settleAnimations(page);
  const data = await page.screenshot({ encoding: 'base64' });
  return `<img src="data:image/png;base64,${data}" style="width: ${POPUP_SIZE.width}px; border-radius: 14px; outline: 1px solid #8884">`;
}

/** Plays a game, and saves its picture. */
export async function run(_: unknown, signal: AbortSignal): Promise<void> {
  const [stopDevnet] = await Promise.all([ensureDevnet({ signal }), buildExtension('chrome', signal)]);
  const { browser, open } = await launchExtension();
  try {
    const popup = await open('popup.html');
    await popup.setViewport({ ...POPUP_SIZE, ...SCALE });
    await startGame(popup);
    await playWord(popup, 'crane');
    const next = likeliestGuess(stillPossible(ANSWERS, await playWord(popup, 'hosts'))) ?? '';
    await popup.keyboard.type(next.slice(0, 3));
    const playing = await captureAsImageTag(popup, 'light');
    for (const _letter of next) await popup.keyboard.press('Backspace');
    if (!(await solve(popup)).some(isWinning)) throw new ExplainedError('The solver lost this game. Run this again.');
    await joinLeaderboard(popup);
    await waitForText(popup, 'proven on chain', 'main');
    const won = await captureAsImageTag(popup, 'dark');

    const sheet = await browser.newPage();
    await sheet.setViewport({ width: 2 * POPUP_SIZE.width + 24, height: POPUP_SIZE.height + 4, ...SCALE });
    await sheet.setContent(`<body style="display: flex; gap: 20px; margin: 2px">${playing}${won}`);
    await mkdir(FOLDER, { recursive: true });
    await sheet.screenshot({ path: `${FOLDER}/game.png`, omitBackground: true });
  } finally {
    await browser.close();
    await stopDevnet();
  }
}
