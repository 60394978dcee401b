// What was released goes on working: its contracts' interfaces, its extension, and what that has stored.

import { cpSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { formatAbiItem } from 'abitype';
import extract from 'extract-zip';
import { expect, onTestFinished, test, vi } from 'vitest';
import { readArtifact } from '../../devnet/chain/builds';
import { projectPath } from '../../devnet/project';
import { score } from '../../lib/game/colours';
import { launchExtension } from '../../scripts/browser/launch';
import { playWord, press, startGame, waitForRows, waitForText } from '../../scripts/browser/popup-driver';
import { outputFolder } from '../../scripts/build-extension';
import { latestGame, startRealDevnet } from '../support/browser';
import { scratchFolder } from '../support/data-folder';
import { factoryOf } from '../support/solo';

const fixture = (name) => projectPath('test/fixtures/released', name);

test.each(Object.entries(JSON.parse(readFileSync(fixture('abis.json'), 'utf8'))))(
  '%s keeps every released method, event and error',
  (contract, released) => {
    // Only `deploy` calls a constructor.
    const offered = released.filter((item) => !item.startsWith('constructor'));
    expect(readArtifact(contract, 'cofhe-v1').abi.map(formatAbiItem)).toEqual(expect.arrayContaining(offered));
  },
);

test('the released extension wins a game on a new devnet, and this one goes on with its next game, its pads and its statistics', async () => {
  const fhe = await startRealDevnet();
  onTestFinished(() => fhe.stop());
  // An unpacked extension's id, and so its storage, go by its folder.
  const [folder, profile] = [scratchFolder(), scratchFolder()];
  await extract(fixture('chrome-mv3.zip'), { dir: folder });
  cpSync(join(outputFolder('chrome'), 'tfhe'), join(folder, 'tfhe'), { recursive: true });

  let extension = await launchExtension({ folder, profile });
  onTestFinished(() => extension.browser.close());
  let popup = await extension.open('popup.html');
  await startGame(popup);
  await playWord(popup, (await latestGame(fhe)).word);
  await waitForText(popup, 'Your win is proven on chain', 'main');
  await startGame(popup);
  const { word, player } = await latestGame(fhe);
  await playWord(popup, 'books');
  await extension.browser.close();

  rmSync(folder, { recursive: true });
  cpSync(outputFolder('chrome'), folder, { recursive: true });
  // A real update has the browser drop its copy of the old service worker. Loading a folder again does not.
  rmSync(join(profile, 'Default/Service Worker'), { recursive: true });
  // With no verifier, only the stored pads can hide the next guess.
  vi.spyOn(fhe.evaluator, 'admit').mockRejectedValue(new Error('The verifier is off for this test.'));
  extension = await launchExtension({ folder, profile });
  popup = await extension.open('popup.html');
  // Only this version has that operation.
  expect(await popup.evaluate(() => chrome.runtime.sendMessage({ operation: 'listHosts', input: {} }))).toMatchObject({
    ok: true,
  });
  await waitForRows(popup, 1);
  expect(await playWord(popup, word)).toEqual(
    ['books', word].map((guess) => ({ word: guess, colours: score(word, guess) })),
  );
  await waitForText(popup, 'Your win is proven on chain', 'main');
  await press(popup, 'Statistics');
  expect([await waitForText(popup, '', '.figures dd'), await (await factoryOf(fhe)).read('gamesWon', player)]).toEqual([
    '2',
    2n,
  ]);
});
