import { cpSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { launchExtension } from '../../scripts/browser/launch';
import {
  enterWord,
  playWord,
  press,
  readTiles,
  startGame,
  waitForRows,
  waitForText,
} from '../../scripts/browser/popup-driver';
import { outputFolder } from '../../scripts/launch/build-extension';
import { accessibilityFaults, scrolls } from '../support/browser/checks';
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

  const devnet = run('devnet/main.ts', [], FREE_PORTS);
  await devnet.says('Devnet ready');
  await startGame(popup);
  await enterWord(popup, 'books');
  await waitForText(popup, 'tfhe_bg.wasm) failed to load');
  renameSync(`${wasm}.away`, wasm);
  await press(popup, 'Try again');
  expect(await waitForRows(popup, 1)).toMatchObject([{ word: 'books' }]);

  await devnet.stop();
  await enterWord(popup, 'cakes');
  await waitForText(popup, 'The devnet is not running');
  await run('devnet/main.ts', ['--reset'], FREE_PORTS).says('Devnet ready');
  await waitForText(popup, 'The local chain was reset');
  expect(await readTiles(popup)).toEqual(Array(30).fill('empty'));

  await startGame(popup);
  expect(await playWord(popup, 'ducks')).toMatchObject([{ word: 'ducks' }]);
  expect(await waitForText(popup, 'Guess 2 of 6')).not.toContain('reset');
});
