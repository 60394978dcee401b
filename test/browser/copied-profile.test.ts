import { cpSync } from 'node:fs';
import { basename } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { configuredPort } from '../../lib/chain/local-devnet/ports';
import { score } from '../../lib/game/colours';
import { launchExtension, pageTimeoutMs } from '../../scripts/browser/launch';
import { enterWord, playWord, startGame, waitForRows } from '../../scripts/browser/popup-driver';
import { latestGame } from '../support/browser/checks';
import { scratchFolder } from '../support/data-folder';
import { isGuess, signedCallsOf, startFaultProxy } from '../support/fault-proxy';
import { startFheChain } from '../support/fhe-chain';

async function openPopup(profile) {
  const extension = await launchExtension({ profile });
  onTestFinished(() => extension.browser.close());
  return extension.open('popup.html');
}

test('a profile that is copied in the middle of a game never uses the pad of its original', async () => {
  const fhe = await startFheChain();
  const proxy = await startFaultProxy(fhe.deployment, configuredPort());
  onTestFinished(() => Promise.all([proxy.close(), fhe.stop()]));
  const [profile, copy] = [scratchFolder(), scratchFolder()];
  const original = await openPopup(profile);
  await startGame(original);
  await playWord(original, 'books');
  const { word, board } = await latestGame(fhe);
  const dealt = (await board()).pad.handle;

  // The browser is running, so the copy gets all that reaches the disk while the pad is ready for use.
  await vi.waitFor(
    // The browser may delete a temporary file while it is being copied.
    () => cpSync(profile, copy, { recursive: true, filter: (path) => !basename(path).startsWith('Singleton') }),
    pageTimeoutMs(),
  );

  // The original's guess is seen but never mined, so the chain goes on naming its pad as the next one.
  const pads = new Set();
  proxy.intercept = (request, forward) => {
    if (!isGuess(request)) return forward();
    const [pad] = signedCallsOf(request)[0].args;
    pads.add(pad);
    return pad === dealt ? new Promise(() => undefined) : forward();
  };
  await enterWord(original, 'cakes');
  await vi.waitUntil(() => pads.has(dealt), pageTimeoutMs());

  const copied = await openPopup(copy);
  await waitForRows(copied, 1);
  await enterWord(copied, 'ducks');
  await vi.waitUntil(() => pads.size > 1 || proxy.padsUsedTwice().length > 0, pageTimeoutMs());
  expect(proxy.padsUsedTwice()).toEqual([]);
  // The original may have noticed that its pad was replaced, and have been quicker with a new one.
  const [, second] = await waitForRows(copied, 2);
  expect(['cakes', 'ducks'].map((guess) => ({ word: guess, colours: score(word, guess) }))).toContainEqual(second);
  expect(proxy.padsUsedTwice()).toEqual([]);
});
