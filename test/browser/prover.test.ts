// The extension's prover in Chrome, with real proofs: when it runs, and what Set a word does when it fails.

import { afterAll, beforeAll, expect, test } from 'vitest';
import { createPlainEvaluator } from '../../devnet/plain/plain-evaluator';
import { configuredPort } from '../../lib/chain/local-devnet/ports';
import { launchExtension } from '../../scripts/browser/launch';
import { playWord, press, startGame, waitForText } from '../../scripts/browser/popup-driver';
import { secretOf } from '../support/background';
import { accessibilityFaults } from '../support/browser/checks';
import { DIALOG, fill, valueIn } from '../support/browser/pages';
import { errorReply, startFaultProxy } from '../support/fault-proxy';
import { startFheChain } from '../support/fhe-chain';
import { startNativeOpener } from '../support/native-verifier';

const PROGRESS = '.encryption-progress';

let keys, fhe, proxy, extension, popup;
beforeAll(async () => {
  keys = await startNativeOpener();
  const opener = { publicKeys: { ...keys.publicKeys }, open: (...args) => keys.open(...args), stop: () => keys.stop() };
  fhe = await startFheChain({ evaluator: createPlainEvaluator(opener) });
  proxy = await startFaultProxy(fhe.deployment, configuredPort());
  extension = await launchExtension();
});
afterAll(async () => {
  await extension?.browser.close();
  await Promise.all([proxy?.close(), fhe?.stop()]);
});

const countProvers = (page) =>
  page.evaluate(async () => (await chrome.runtime.getContexts({ contextTypes: ['OFFSCREEN_DOCUMENT'] })).length);

const waitForNoProver = (page) => expect.poll(() => countProvers(page), { timeout: 60_000 }).toBe(0);

test('a game starts no prover, and asks nothing of the key service or the verifier', async () => {
  const services = new Set();
  proxy.intercept = ({ service }, forward) => services.add(service) && forward();
  popup = await extension.open('popup.html');
  await startGame(popup);
  await playWord(popup, 'books');
  await press(popup, 'Challenge');
  expect([await countProvers(popup), [...services].sort()]).toEqual([0, ['decryption', 'rpc']]);
});

test('the prover loads when Tools opens, and ends when that page is closed', async () => {
  const tools = await extension.open('permits.html#tools');
  await waitForText(tools, 'Ready to encrypt', PROGRESS);
  expect([await countProvers(tools), await accessibilityFaults(tools)]).toEqual([1, []]);
  await tools.close();
  await waitForNoProver(popup);
});

test('the word stays in its form when the key service fails, and when the prover is stopped', async () => {
  proxy.intercept = ({ service }, forward) => (service === 'keys' ? errorReply(500) : forward());
  await popup.bringToFront();
  // With the keys cached, the key service would not be asked. A browser drops a deletion whose page closes first.
  await popup.evaluate(() =>
    new Promise((resolve) => indexedDB.deleteDatabase('public-keys-v1').addEventListener('success', resolve)).then(
      Boolean,
    ),
  );
  await press(popup, 'Set a word');
  await waitForText(popup, 'key service is not answering', `${DIALOG} .warning`);
  await fill(popup, { Word: 'abbey' }, DIALOG);
  await press(popup, 'Get a code', DIALOG);
  await waitForText(popup, 'key service is not answering', `${DIALOG} .danger`);

  proxy.intercept = (_, forward) => forward();
  await press(popup, 'Get a code', DIALOG);
  await waitForText(popup, 'Prove', '[aria-current="step"]');
  await popup.evaluate(() => chrome.offscreen.closeDocument());
  await waitForText(popup, 'stopped unexpectedly', `${DIALOG} .danger`);
  await waitForText(popup, 'Ready to encrypt', PROGRESS);
  expect([await valueIn(popup, 'Word'), await accessibilityFaults(popup)]).toEqual(['abbey', []]);
});

test('that word is set although the keys change while the form is open and the verifier is busy', async () => {
  const old = keys;
  keys = await startNativeOpener();
  Object.assign(fhe.evaluator.publicKeys, keys.publicKeys);
  await old.stop();
  const [statuses, proofs] = [[], new Set()];
  proxy.intercept = async ({ service, body }, forward) => {
    if (service !== 'verifier') return forward();
    const reply = statuses.length === 1 ? { status: 503 } : await forward();
    statuses.push(reply.status);
    proofs.add(body);
    return reply;
  };
  await press(popup, 'Get a code', DIALOG);
  await valueIn(popup, 'Code');
  const factory = await fhe.contractAt('FHEordleFactory', fhe.deployment.contracts.factory);
  expect({ statuses, proofs: proofs.size, word: await secretOf(fhe, await factory.read('challengeGame', 1)) }).toEqual({
    statuses: [400, 503, 200],
    proofs: 2,
    word: 'abbey',
  });
  await waitForNoProver(popup);
});
