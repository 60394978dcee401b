// Whole games on the page that `--web` serves, with the headers that offer threads. Each browser
// talks straight to the devnet, whose own check of origins therefore applies.

import { expect, onTestFinished, test } from 'vitest';
import { score } from '../../lib/game/colours';
import { launchBrowser, pageTimeoutMs } from '../../scripts/browser/launch';
import { newPhoneTab, tap, tapWord } from '../../scripts/browser/phone';
import {
  joinLeaderboard,
  playWord,
  startGame,
  waitForAnswer,
  waitForRows,
  waitForText,
  waitUntilReady,
} from '../../scripts/browser/popup-driver';
import { launchWebKit, playInWebKit } from '../../scripts/browser/webkit';
import { latestGame } from '../support/browser/checks';
import { DIALOG, setWord } from '../support/browser/pages';
import { startFheChain } from '../support/fhe-chain';
import { startVerifyingEvaluator } from '../support/native-verifier';

async function startWithPage(host, options = {}) {
  const fhe = await startFheChain({ web: true, host, decks: 0, ...options });
  onTestFinished(() => fhe.stop());
  return fhe;
}

async function startBrowser(name) {
  const browser = await launchBrowser(name);
  onTestFinished(() => browser.close());
  return browser;
}

const scoredRows = (word, guesses) => guesses.map((guess) => ({ word: guess, colours: score(word, guess) }));

test('Chromium wins on fhevm by touch', async () => {
  const fhe = await startWithPage('fhevm');
  const page = await newPhoneTab(await startBrowser('chrome'));
  const errors = [];
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  await page.goto(fhe.deployment.site);
  await tap(page, 'New game');
  await waitUntilReady(page);
  const { word } = await latestGame(fhe);
  for (const guess of ['books', word]) await tapWord(page, guess);
  expect(await waitForRows(page, 2)).toEqual(scoredRows(word, ['books', word]));
  await tap(page, 'Yes, publish');
  await waitForText(page, 'Your win is proven on chain', '.panel');
  expect(errors).toEqual([]);
});

test('Firefox wins on cofhe-v2, and sets a word with a real proof', async () => {
  const fhe = await startWithPage('cofhe-v2', { evaluator: await startVerifyingEvaluator() });
  const page = await (await startBrowser('firefox')).newPage();
  page.setDefaultTimeout(pageTimeoutMs());
  await page.goto(fhe.deployment.site);
  await startGame(page);
  const { word } = await latestGame(fhe);
  await playWord(page, 'books');
  await page.reload();
  await waitUntilReady(page);
  expect(await playWord(page, word)).toEqual(scoredRows(word, ['books', word]));
  expect(await waitForAnswer(page)).toBe(word);
  await joinLeaderboard(page);
  await waitForText(page, 'Your win is proven on chain', '.panel');
  await setWord(page, 'abbey');
  expect((await latestGame(fhe)).word).toBe('abbey');
});

test('WebKit wins on cofhe-v2, and sets a word with a real proof', async () => {
  const fhe = await startWithPage('cofhe-v2', { evaluator: await startVerifyingEvaluator() });
  const webKit = await launchWebKit();
  onTestFinished(() => webKit.close());
  await webKit.open(fhe.deployment.site);
  await webKit.click('.panel .primary:enabled');
  await webKit.waitFor(`document.querySelector('[aria-busy="false"]') !== null`);
  const { word } = await latestGame(fhe);
  for (const guess of ['books', word]) {
    const labels = score(word, guess).map((colour, index) => `${guess[index].toUpperCase()}, ${colour}`);
    expect(await playInWebKit(webKit, guess)).toEqual(labels);
  }
  await webKit.click('.leaderboard-question button:enabled');
  await webKit.waitFor(`document.body.textContent.includes('Your win is proven on chain')`);

  const named = (name) => `[...document.querySelectorAll('button')].find((each) => each.textContent === '${name}')`;
  for (const name of ['Challenge', 'Set a word']) await webKit.waitFor(`${named(name)} && !${named(name)}.click()`);
  await webKit.click('[name="word"]');
  await webKit.waitFor(`document.execCommand('insertText', false, 'abbey')`);
  await webKit.click(`${DIALOG} [type="submit"]`);
  await webKit.waitFor(named('Done'));
  expect((await latestGame(fhe)).word).toBe('abbey');
});
