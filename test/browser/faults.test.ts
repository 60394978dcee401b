// The faults that need a real browser. test/faults has the rest, and many more of them.

import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { configuredPort } from '../../lib/chain/local-devnet/ports';
import { score } from '../../lib/game/colours';
import { launchExtension } from '../../scripts/browser/launch';
import { enterWord, startGame, waitForAnswer, waitForRows } from '../../scripts/browser/popup-driver';
import { latestGame, stopServiceWorker } from '../support/browser/checks';
import { scratchFolder } from '../support/data-folder';
import { DROP, isGuess, startFaultProxy } from '../support/fault-proxy';
import { startFheChain } from '../support/fhe-chain';

const profile = scratchFolder();

let fhe, proxy, extension, popup, game, meant;

async function openBrowser() {
  extension = await launchExtension({ profile });
  popup = await extension.open('popup.html');
}

async function newGame() {
  await startGame(popup);
  [game, meant] = [await latestGame(fhe), []];
}

beforeAll(async () => {
  fhe = await startFheChain();
  proxy = await startFaultProxy(fhe.deployment, configuredPort());
  await openBrowser();
  await newGame();
});
afterAll(async () => {
  await extension?.browser.close();
  await Promise.all([proxy?.close(), fhe?.stop()]);
});

const heal = () => Object.assign(proxy, { intercept: (_, forward) => forward() });

/** Holds the next matching request, and resolves when it has come, or with `isAnswered`, when it has been served. */
function hold(matches, isAnswered) {
  return new Promise((resolve) => {
    proxy.intercept = async (request, forward) => {
      if (!matches(request)) return forward();
      if (isAnswered) await forward();
      return new Promise((release) => resolve(() => release(DROP)));
    };
  });
}

async function guess(word) {
  meant.push(word);
  await enterWord(popup, word);
}

afterEach(async () => {
  expect(await waitForRows(popup, meant.length)).toEqual(
    meant.map((word) => ({ word, colours: score(game.word, word) })),
  );
  expect([(await game.board()).rows.length, proxy.padsUsedTwice()]).toEqual([meant.length, []]);
});

const STEPS = [
  ['as its transaction leaves', 'fists', isGuess, false],
  ['once its transaction is mined', 'hills', isGuess, true],
  ['while it unseals', 'jumps', ({ service }) => service === 'decryption', true],
];

test.each(STEPS)('the service worker stops %s', async (_, word, matches, isAnswered) => {
  const held = hold(matches, isAnswered);
  await guess(word);
  const release = await held;
  heal();
  await stopServiceWorker(popup);
  release();
});

test.each(STEPS)('the browser closes %s', async (_, word, matches, isAnswered) => {
  if (meant.length === 6) {
    await waitForAnswer(popup);
    await newGame();
  }
  const held = hold(matches, isAnswered);
  await guess(word);
  const release = await held;
  await extension.browser.close();
  heal();
  release();
  await openBrowser();
});
