// One profile plays on from test to test, in an extension that lacks the prover's files.

import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { configuredPort } from '../../lib/chain/local-devnet/ports';
import { score } from '../../lib/game/colours';
import { launchExtension } from '../../scripts/browser/launch';
import {
  enterWord,
  joinLeaderboard,
  playWord,
  press,
  pressMatch,
  readRows,
  readTiles,
  startGame,
  waitForAnswer,
  waitForRows,
  waitForText,
  waitUntilReady,
} from '../../scripts/browser/popup-driver';
import { copyBuild } from '../support/browser/builds';
import { accessibilityFaults, latestGame, scrolls, stopServiceWorker } from '../support/browser/checks';
import { scratchFolder } from '../support/data-folder';
import { startFaultProxy } from '../support/fault-proxy';
import { startFheChain } from '../support/fhe-chain';
import buildChrome from '../support/setup/build-chrome';

/** The services that the extension has asked. */
const services = new Set();

let fhe, proxy, extension, popup, game;
beforeAll(async () => {
  // As the suite's set-up, the build would keep the other suites of `npm test` waiting.
  await buildChrome();
  const folder = scratchFolder();
  copyBuild(folder);
  rmSync(join(folder, 'tfhe'), { recursive: true });
  fhe = await startFheChain();
  proxy = await startFaultProxy(fhe.deployment, configuredPort());
  proxy.intercept = ({ service }, forward) => services.add(service) && forward();
  extension = await launchExtension({ folder });
  popup = await extension.open('popup.html');
});
afterAll(async () => {
  await extension?.browser.close();
  await Promise.all([proxy?.close(), fhe?.stop()]);
});

const scored = (...guesses) => guesses.map((word) => ({ word, colours: score(game.word, word) }));
const isBusy = () => popup.$eval('[aria-label="Board"]', (board) => board.getAttribute('aria-busy'));
const transactions = () => fhe.chain.reader.getTransactionCount({ address: game.player });
const offscreenPages = () => popup.evaluate(() => chrome.runtime.getContexts({ contextTypes: ['OFFSCREEN_DOCUMENT'] }));

async function reopen() {
  await popup.close();
  popup = await extension.open('popup.html');
}

async function clear() {
  for (let letter = 0; letter < 5; letter++) await popup.keyboard.press('Backspace');
}

test('a new profile starts a game with one button, and its first guess starts no prover', async () => {
  await waitForText(popup, 'New game', 'button');
  expect([await readTiles(popup), await isBusy()]).toEqual([Array(30).fill('empty'), 'true']);
  await startGame(popup);
  game = await latestGame(fhe);
  expect(await playWord(popup, 'books')).toEqual(scored('books'));
  expect([await isBusy(), await offscreenPages()]).toEqual(['false', []]);
});

test('a short word or a non-word shakes the row, says why and spends nothing', async () => {
  const before = await transactions();
  for (const [word, reason] of [
    ['cat', 'Not enough letters'],
    ['qqqqq', 'Not in the word list'],
  ]) {
    await enterWord(popup, word);
    await waitForText(popup, reason);
    expect(await popup.$('.row.refused')).not.toBeNull();
    await clear();
  }
  expect([await transactions(), await isBusy()]).toEqual([before, 'false']);
});

test('letters typed on either keyboard are still there when the popup is reopened', async () => {
  await popup.keyboard.type('C1a');
  await press(popup, 'Q');
  await press(popup, 'Backspace');
  await pressMatch(popup, 'button[aria-label^="K"]');
  await popup.keyboard.down('Control');
  await popup.keyboard.press('b');
  await popup.keyboard.up('Control');
  await reopen();
  await waitUntilReady(popup);
  expect((await readTiles(popup)).slice(5, 10)).toEqual(['C', 'A', 'K', 'empty', 'empty']);

  await popup.keyboard.type('esxyz');
  await press(popup, 'Enter');
  expect(await waitForRows(popup, 2)).toEqual(scored('books', 'cakes'));
});

test('closing the popup and stopping the service worker mid-guess loses nothing', async () => {
  const computing = vi.spyOn(fhe.evaluator, 'status').mockReturnValue('computing');
  await enterWord(popup, 'ducks');
  await reopen();
  await waitForText(popup, 'Scoring under encryption');
  expect([(await readTiles(popup)).slice(10, 15), await isBusy()]).toEqual([[...'DUCKS'], 'false']);

  await stopServiceWorker(popup);
  computing.mockRestore();
  expect(await waitForRows(popup, 3)).toEqual(scored('books', 'cakes', 'ducks'));
  expect((await game.board()).rows).toHaveLength(3);
});

test('each key has the best colour of its letter, and the game fits and is accessible', async () => {
  const rows = await readRows(popup);
  for (const letter of 'bokscaedu') {
    const colours = rows.flatMap(({ word, colours }) => colours.filter((_, position) => word[position] === letter));
    const best = ['correct', 'present', 'absent'].find((colour) => colours.includes(colour));
    expect(await popup.$(`button[aria-label="${letter.toUpperCase()}, ${best}"]`)).not.toBeNull();
  }
  expect([await scrolls(popup), await accessibilityFaults(popup)]).toEqual([false, []]);
});

test('a win names the word, and is claimed on chain', async () => {
  await playWord(popup, game.word);
  expect(await waitForAnswer(popup)).toBe(game.word);
  await joinLeaderboard(popup);
  await waitForText(popup, 'You won in 4 of 6. Your win is proven on chain.', 'main');
  expect(await game.board()).toMatchObject({ status: 3, winningRow: 3 });
  expect([await isBusy(), await scrolls(popup), await accessibilityFaults(popup)]).toEqual(['true', false, []]);
});

test('a loss reveals the word', async () => {
  await startGame(popup);
  game = await latestGame(fhe);
  const misses = ['books', 'cakes', 'ducks', 'fists', 'hills', 'books'];
  for (const word of misses) await playWord(popup, word);
  expect([await waitForAnswer(popup), await readRows(popup)]).toEqual([game.word, scored(...misses)]);
  await waitForText(popup, 'Out of guesses', 'h2');
});

test('giving up asks first, and then reveals the word', async () => {
  await startGame(popup);
  game = await latestGame(fhe);
  await press(popup, 'Give up');
  await waitForText(popup, 'Give up this game?', '[role="dialog"]');
  expect(await accessibilityFaults(popup)).toEqual([]);
  await press(popup, 'Give up and reveal');
  expect(await waitForAnswer(popup)).toBe(game.word);
});

test('those games asked nothing of the key service or the verifier, and used no pad twice', () => {
  expect([[...services].toSorted(), proxy.padsUsedTwice()]).toEqual([['decryption', 'rpc'], []]);
});
