import { afterAll, beforeAll, expect, test } from 'vitest';
import { score } from '../../lib/game/colours';
import { launchExtension } from '../../scripts/browser/launch';
import { playWord, startGame, waitForAnswer, waitForText } from '../../scripts/browser/popup-driver';
import { latestGame, scrolls, startRealDevnet } from '../support/browser';

let fhe, extension;
beforeAll(async () => {
  fhe = await startRealDevnet();
  extension = await launchExtension({ browser: 'firefox' });
});
afterAll(async () => {
  await extension?.browser.close();
  await fhe?.stop();
});

test('a game is played and won', async () => {
  const popup = await extension.open('popup.html');
  await startGame(popup);
  const { word, board } = await latestGame(fhe);
  expect(await playWord(popup, 'books')).toEqual([{ word: 'books', colours: score(word, 'books') }]);
  await playWord(popup, word);
  expect(await waitForAnswer(popup)).toBe(word);
  await waitForText(popup, 'recorded on chain', 'main');
  expect([(await board()).status, await scrolls(popup)]).toEqual([3, false]);
});
