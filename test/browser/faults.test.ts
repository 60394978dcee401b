// The faults that need a real browser or real proofs. test/faults has the rest, and many more of them.

import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { createPlainEvaluator } from '../../devnet/plain/plain-evaluator';
import { configuredPort } from '../../lib/chain/local-devnet/ports';
import { score } from '../../lib/game/colours';
import { launchExtension } from '../../scripts/browser/launch';
import {
  enterWord,
  playWord,
  startGame,
  waitForAnswer,
  waitForRows,
  waitForText,
} from '../../scripts/browser/popup-driver';
import { latestGame, stopServiceWorker } from '../support/browser/checks';
import { scratchFolder } from '../support/data-folder';
import { DROP, errorReply, isGuess, startFaultProxy } from '../support/fault-proxy';
import { startFheChain } from '../support/fhe-chain';
import { startNativeOpener } from '../support/native-verifier';

const profile = scratchFolder();

let keys, fhe, proxy, extension, popup, game, meant;

async function openBrowser() {
  extension = await launchExtension({ profile });
  popup = await extension.open('popup.html');
}

async function newGame() {
  await startGame(popup);
  [game, meant] = [await latestGame(fhe), []];
}

beforeAll(async () => {
  keys = await startNativeOpener();
  const opener = { publicKeys: { ...keys.publicKeys }, open: (...args) => keys.open(...args), stop: () => keys.stop() };
  fhe = await startFheChain({ evaluator: createPlainEvaluator(opener) });
  proxy = await startFaultProxy(fhe.deployment, configuredPort());
  proxy.intercept = (request, forward) => (request.service === 'keys' ? errorReply(500) : forward());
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

test('a first guess outlasts a key service that fails, a prover that is stopped and a verifier that is busy', async () => {
  await guess('books');
  await waitForText(popup, 'key service is not answering. Trying again');
  proxy.intercept = (request, forward) => (request.service === 'verifier' ? errorReply(429) : forward());
  await popup.waitForFunction(async () => (await chrome.storage.session.get('view')).view.view.padStep === 'prove', {
    polling: 20,
  });
  await popup.evaluate(() => chrome.offscreen.closeDocument());
  await waitForText(popup, 'verifier is not answering. Trying again');
  heal();
});

test("after the network's FHE keys change, the cached ones are dropped, and the next pads are made with the new", async () => {
  const old = keys;
  keys = await startNativeOpener();
  Object.assign(fhe.evaluator.publicKeys, keys.publicKeys);
  await old.stop();
  const statuses = [];
  proxy.intercept = async (request, forward) => {
    const reply = await forward();
    if (request.service === 'verifier') statuses.push(reply.status);
    return reply;
  };
  for (const word of ['cakes', 'ducks']) {
    meant.push(word);
    await playWord(popup, word);
  }
  await expect.poll(() => statuses, { timeout: 240_000 }).toEqual([400, 200]);
  await popup.waitForFunction(
    async () => (await chrome.runtime.getContexts({ contextTypes: ['OFFSCREEN_DOCUMENT'] })).length === 0,
    { polling: 50 },
  );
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
