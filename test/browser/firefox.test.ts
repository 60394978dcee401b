import { afterAll, beforeAll, expect, test } from 'vitest';
import { readBackup } from '../../lib/background/state/backup';
import { currentData } from '../../lib/background/state/current';
import { score } from '../../lib/game/colours';
import { launchExtension } from '../../scripts/browser/launch';
import {
  joinLeaderboard,
  playWord,
  press,
  startGame,
  waitForAnswer,
  waitForText,
} from '../../scripts/browser/popup-driver';
import { secretOf } from '../support/background';
import { latestGame, scrolls, startRealDevnet } from '../support/browser/checks';
import { activeAddress, fill, savedFile, submit, valueIn } from '../support/browser/pages';
import { playAs, signAndImport, watchAndRevoke } from '../support/browser/sharing';
import { installTestWallet } from '../support/test-wallet/install';

const PASSWORD = 'correct horse';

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
  await joinLeaderboard(popup);
  await waitForText(popup, 'proven on chain', 'main');
  expect([(await board()).status, await scrolls(popup)]).toEqual([3, false]);
});

test('a word is set with a real proof, in a worker of the background page', async () => {
  const popup = await extension.open('popup.html');
  await press(popup, 'Challenge');
  await press(popup, 'Set a word');
  await waitForText(popup, 'Ready to encrypt', '.encryption-progress');
  await fill(popup, { Word: 'abbey' });
  await press(popup, 'Get a code');
  await valueIn(popup, 'Code');
  const factory = await fhe.contractAt('FHEordleFactory', fhe.deployment.contracts.factory);
  expect(await secretOf(fhe, await factory.read('challengeGame', 1))).toBe('abbey');
  await press(popup, 'Done');
  await press(popup, 'Solo');
});

test('a permit is shared with a MetaMask account, which imports it, watches, and is refused once it is revoked', async () => {
  await installTestWallet(extension.browser, 'firefox');
  const options = await extension.open('options.html');
  await press(options, 'Connect MetaMask');
  await submit(options, {}, 'Connect', 'You now play with MetaMask');
  const recipient = await activeAddress(options);
  await playAs(options, 'Player 1');
  const permits = await extension.open('permits.html');
  await press(permits, 'Share');
  await signAndImport(options, permits, { "Recipient's address": recipient });
  expect(await watchAndRevoke(permits)).toEqual(['Revoked', 'Revoked', 'Active']);
});

test('the vault is backed up, locked and unlocked', async () => {
  const options = await extension.open('options.html');
  await press(options, 'Save a backup');
  const saving = savedFile(options);
  await submit(options, { 'Password for the file': PASSWORD, 'The same again': PASSWORD }, 'Save file', 'downloads');
  expect(currentData(await readBackup((await saving).text, PASSWORD)).accounts.list).toHaveLength(2);

  await press(options, 'Set a password');
  await submit(options, { 'New password': PASSWORD, 'The same again': PASSWORD }, 'Save password', 'now encrypted');
  await press(options, 'Lock');
  await fill(options, { Password: PASSWORD }, '.unlock');
  await press(options, 'Unlock');
  await waitForText(options, 'Player 1', '.account');
});
