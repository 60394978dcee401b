// The `--fhe` devnet with a short word list, as `npm start -- --fhe` runs it: stored, with a word in stock
// for the first game, and with a deck that is made meanwhile.

import { readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { crsFile, dataFolder, keysFolder } from '../../devnet/storage/data-folder';
import { configuredPort } from '../../lib/chain/local-devnet/ports';
import { score } from '../../lib/game/colours';
import { likeliestGuess, stillPossible } from '../../lib/game/solver';
import { launchExtension } from '../../scripts/browser/launch';
import {
  enterWord,
  joinLeaderboard,
  playWord,
  press,
  readRows,
  waitForAnswer,
  waitForRows,
  waitForText,
} from '../../scripts/browser/popup-driver';
import { accessibilityFaults, latestGame, scrolls } from '../support/browser/checks';
import { scratchFolder } from '../support/data-folder';
import { startFheChain } from '../support/fhe-chain';

const ANSWERS = ['abbey', 'allow', 'crane', 'cynic', 'mamma', 'robot', 'speed', 'those', 'vault', 'world', 'yield'];
const LONG = { timeout: 200_000, interval: 20 };

const start = () =>
  startFheChain({
    withProofs: true,
    fhe: true,
    isTemporary: false,
    answers: ANSWERS,
    decks: 1,
    portOf: (name) => (name === 'rpc' ? configuredPort() : 0),
  });

let fhe, extension, popup, game;
beforeAll(async () => {
  const folder = scratchFolder();
  for (const path of [crsFile, (root) => keysFolder(root, 'fhe')]) symlinkSync(path(dataFolder()), path(folder));
  vi.stubEnv('DEVNET_DATA', folder);
  extension = await launchExtension();
  fhe = await start();
  // Held, so that the popup is seen to wait however fast the machine is.
  process.kill(fhe.evaluator.engine.evaluator.id, 'SIGSTOP');
  popup = await extension.open('popup.html');
});
afterAll(async () => {
  await extension?.browser.close();
  await fhe?.stop();
});

const lastResult = async () => (await game.board()).rows.at(-1)?.result;
const untilMined = (rows) => vi.waitUntil(async () => (await game.board()).rows.length === rows, LONG);
const expectExact = (rows) => expect(rows).toEqual(rows.map(({ word }) => ({ word, colours: score(game.word, word) })));

test('the popup names the tier, and counts the tasks of the draw as they are computed', async () => {
  await waitForText(popup, 'Devnet, real FHE', 'header');
  await press(popup, 'New game');
  await waitForText(popup, 'Drawing the word on ciphertexts');
  const counted = () => popup.$eval('progress', ({ value, max }) => ({ value, max }));
  const before = await counted();
  expect([before.value < before.max, await scrolls(popup), await accessibilityFaults(popup)]).toEqual([
    true,
    false,
    [],
  ]);

  process.kill(fhe.evaluator.engine.evaluator.id, 'SIGCONT');
  await popup.waitForFunction(
    (value) => document.querySelector('progress')?.value > value,
    { polling: 20 },
    before.value,
  );
  await waitForText(popup, 'Guess 1 of 6');
  game = await latestGame(fhe);
  expect(ANSWERS).toContain(game.word);
});

test('a guess is scored while the key holder is stopped, and is read only once it runs again', async () => {
  const { evaluator, keyHolder } = fhe.evaluator.engine;
  expect(readFileSync(`/proc/${evaluator.id}/cmdline`, 'utf8')).not.toContain('client-key');
  process.kill(keyHolder.id, 'SIGSTOP');
  await enterWord(popup, 'geese');
  await untilMined(1);
  const result = await lastResult();
  await vi.waitUntil(() => fhe.evaluator.status(result) === 'ready', LONG);
  expect(await readRows(popup)).toEqual([]);
  process.kill(keyHolder.id, 'SIGCONT');
  expectExact(await waitForRows(popup, 1));
});

test('both processes are killed in the middle of a guess, and no task is lost', async () => {
  const roles = [fhe.evaluator.engine.evaluator, fhe.evaluator.engine.keyHolder];
  const ids = roles.map(({ id }) => id);
  await enterWord(popup, 'lolly');
  await untilMined(2);
  const result = await lastResult();
  await vi.waitUntil(() => fhe.evaluator.progress(result)?.done > 10, { ...LONG, interval: 5 });
  for (const id of ids) process.kill(id, 'SIGKILL');
  expectExact(await waitForRows(popup, 2));
  expect(roles.filter(({ id }) => ids.includes(id))).toEqual([]);
});

test('a devnet that is stopped in the middle of a guess goes on from its stored ciphertexts', async () => {
  await enterWord(popup, 'babes');
  await untilMined(3);
  const result = await lastResult();
  await vi.waitUntil(() => fhe.evaluator.progress(result)?.done > 60, { ...LONG, interval: 5 });
  const { total } = fhe.evaluator.progress(result);
  await fhe.stop();
  fhe = await start();
  expect(fhe.evaluator.progress(result).total).toBeLessThan(total - 50);
  expectExact(await waitForRows(popup, 3));
  game = await latestGame(fhe);
});

test('a damaged result is computed again', async () => {
  const result = await lastResult();
  const value = await fhe.evaluator.decrypt(result);
  writeFileSync(join(fhe.evaluator.ciphertexts.folder, result), 'damaged');
  expect(await fhe.evaluator.decrypt(result)).toBe(value);
});

test('the game is won and proven, and the next one has its word at once, from the deck', async () => {
  let rows = await readRows(popup);
  while (rows.at(-1).word !== game.word) rows = await playWord(popup, likeliestGuess(stillPossible(ANSWERS, rows)));
  expectExact(rows);
  expect(await waitForAnswer(popup)).toBe(game.word);
  await joinLeaderboard(popup);
  await waitForText(popup, 'Your win is proven on chain', 'main');

  const factory = await fhe.contractAt('FHEordleFactory', fhe.deployment.contracts.factory);
  await vi.waitUntil(async () => (await factory.read('getPool')).free === 1, LONG);
  await fhe.catchUp();
  await vi.waitUntil(fhe.evaluator.isIdle, LONG);
  // What stays is 2 draws of 2 results, 2 cards, 5 tiles, the last pad and 2 for each row. The stop may leave a few more.
  expect(readdirSync(fhe.evaluator.ciphertexts.folder).length).toBeLessThan(12 + 2 * rows.length + 12);

  const bootstraps = fhe.evaluator.bootstraps();
  await press(popup, 'New game');
  await waitForText(popup, 'Guess 1 of 6');
  const next = await latestGame(fhe);
  const index = await (await fhe.contractAt('FHEordle', next.address)).read('getWordId');
  await fhe.evaluator.hurry(index);
  expect({ word: next.word, holdsDeck: await factory.read('holdsDeck', next.address) }).toEqual({
    word: ANSWERS[await fhe.readRaw(index)],
    holdsDeck: true,
  });
  // A start only chooses between two cards, splits the word for the scorer and draws a pad. Drawing from a pile takes
  // about a thousand.
  expect(fhe.evaluator.bootstraps() - bootstraps).toBeLessThan(200);
});
