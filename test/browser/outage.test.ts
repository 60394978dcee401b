import { cpSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { launchExtension } from '../../scripts/browser/launch';
import { enterWord, playWord, press, readTiles, startGame, waitForText } from '../../scripts/browser/popup-driver';
import { outputFolder } from '../../scripts/launch/build-extension';
import { accessibilityFaults, scrolls } from '../support/browser/checks';
import { DIALOG, field, fill } from '../support/browser/pages';
import { run } from '../support/command';
import { FREE_PORTS } from '../support/variables';

test('the popup explains a devnet that is down, a wasm file that is missing and a chain that is reset', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'fheordle-'));
  const wasm = join(folder, 'tfhe/tfhe_bg.wasm');
  cpSync(outputFolder('chrome'), folder, { recursive: true });
  renameSync(wasm, `${wasm}.away`);
  const extension = await launchExtension({ folder });
  onTestFinished(async () => {
    await extension.browser.close();
    rmSync(folder, { recursive: true });
  });
  const popup = await extension.open('popup.html');
  await waitForText(popup, 'The devnet is not running. Start it with npm run devnet');
  expect([await scrolls(popup), await accessibilityFaults(popup)]).toEqual([false, []]);

  const devnet = run('devnet', [], FREE_PORTS);
  await devnet.says('Devnet ready');
  await startGame(popup);
  expect(await playWord(popup, 'books')).toMatchObject([{ word: 'books' }]);
  await press(popup, 'Challenge');
  await press(popup, 'Set a word');
  await waitForText(popup, 'tfhe_bg.wasm) failed to load', `${DIALOG} [role="alert"]`);

  // The proof that follows is checked as a player's devnet checks it, with no Rust.
  renameSync(`${wasm}.away`, wasm);
  await fill(popup, { Word: 'abbey' }, DIALOG);
  await press(popup, 'Get a code');
  await waitForText(popup, 'Prove', '[aria-current="step"]');
  expect({
    steps: await popup.$$eval('.steps li', (steps) => steps.map((step) => step.textContent)),
    hasThreads: extension.browser.targets().some((target) => target.url().endsWith('workerHelpers.js')),
    faults: await accessibilityFaults(popup),
  }).toEqual({ steps: ['Load TFHE', 'Fetch keys', 'Pack', 'Prove', 'Verify'], hasThreads: true, faults: [] });
  await field(popup, 'Code', DIALOG);
  await press(popup, 'Done');
  await press(popup, 'Solo');

  await devnet.stop();
  await enterWord(popup, 'cakes');
  await waitForText(popup, 'The devnet is not running');
  await run('devnet', ['--reset'], FREE_PORTS).says('Devnet ready');
  await waitForText(popup, 'The local chain was reset');
  expect(await readTiles(popup)).toEqual(Array(30).fill('empty'));

  await startGame(popup);
  expect(await playWord(popup, 'ducks')).toMatchObject([{ word: 'ducks' }]);
  expect(await waitForText(popup, 'Guess 2 of 6')).not.toContain('reset');
});
