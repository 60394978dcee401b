// What the popup and the history say when a game ends.

import { afterAll, beforeAll, expect, test } from 'vitest';
import { DEFAULT_RACE_SECONDS } from '../../lib/game/race';
import { readInvitation } from '../../lib/networks/invitation';
import { launchExtension } from '../../scripts/browser/launch';
import {
  findControl,
  playWord,
  press,
  startGame,
  waitForText,
  waitUntilReady,
} from '../../scripts/browser/popup-driver';
import { startRace } from '../../scripts/browser/race-driver';
import { accessibilityFaults, latestGame, scrolls, startBuiltInDevnet } from '../support/browser/checks';
import { DIALOG } from '../support/browser/pages';
import { joinRace } from '../support/contracts/races';
import { factoryOf } from '../support/contracts/solo';

let fhe, extension, popup;
beforeAll(async () => {
  fhe = await startBuiltInDevnet();
  await fhe.nextDay();
  extension = await launchExtension();
  popup = await extension.open('popup.html');
});
afterAll(async () => {
  await extension?.browser.close();
  await fhe?.stop();
});

const inPanel = (text) => waitForText(popup, text, '.panel');

async function expectSound() {
  expect({ scrolls: await scrolls(popup), faults: await accessibilityFaults(popup) }).toEqual({
    scrolls: false,
    faults: [],
  });
}

test('the first win asks about the leaderboard, and a no keeps the guesses private', async () => {
  await startGame(popup);
  const { word, board } = await latestGame(fhe);
  // A player who is still tapping keys as the question appears must not answer it.
  await popup.evaluate(() => {
    const tapping = new MutationObserver(() => {
      const yes = document.querySelector('.leaderboard-question button');
      yes?.click();
      if (yes) tapping.disconnect();
    });
    tapping.observe(document.body, { subtree: true, childList: true });
  });
  await playWord(popup, word);
  await inPanel('Anyone can then read the guesses of your wins');
  await findControl(popup, 'Yes, publish');
  await expectSound();
  await press(popup, 'No, thanks');
  expect(await inPanel('It is not on the leaderboard')).not.toContain('Go on the leaderboard?');
  expect(await board()).toMatchObject({ published: false, minted: false });
});

test("giving up today's Daily shows its word only after midnight", async () => {
  await press(popup, 'Daily');
  await press(popup, "Play today's word");
  await waitUntilReady(popup);
  const { word } = await latestGame(fhe);
  await playWord(popup, 'books');
  await press(popup, 'Give up');
  await waitForText(popup, 'You see the word only after midnight UTC', DIALOG);
  await press(popup, 'Give up for today');
  await waitForText(popup, 'The word stays sealed until midnight UTC');
  expect(await inPanel('Share')).not.toContain('Review');
  await expectSound();
  await fhe.nextDay();
  await waitForText(popup, `The word was ${word.toUpperCase()}`);
});

test('a racer who comes second to one who left is never told that they won', async () => {
  await press(popup, 'Challenge');
  const invitation = await startRace(popup, 'Ann');
  const { word } = await latestGame(fhe);
  const rival = await joinRace(fhe, await factoryOf(fhe), readInvitation(invitation).race.secret);
  await rival.guess(word);
  await popup.evaluate(() => {
    window.headings = new Set();
    const note = () => window.headings.add(document.querySelector('.panel h2')?.textContent);
    new MutationObserver(note).observe(document.body, { subtree: true, childList: true, characterData: true });
  });
  for (const guess of ['books', word]) await playWord(popup, guess);
  await fhe.travel(DEFAULT_RACE_SECONDS);
  await inPanel('You came 2nd');
  expect(await popup.evaluate(() => [...window.headings])).not.toContain('You won the race!');
  await expectSound();

  const page = await extension.open('games.html');
  await waitForText(page, 'Race', 'table');
  expect(await page.$$eval('tbody tr', (rows) => rows.map((row) => row.cells[3].textContent.trim()))).toEqual([
    'Solved 2/6 2nd of 2',
    'Gave up',
    'Won 1/6 not proven',
  ]);
});
