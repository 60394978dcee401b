import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { launchExtension, pageTimeoutMs } from '../../scripts/browser/launch';
import {
  enterWord,
  playWord,
  press,
  readTiles,
  startGame,
  waitForRows,
  waitForText,
  waitUntilReady,
} from '../../scripts/browser/popup-driver';
import { latestGame, startBuiltInDevnet } from '../support/browser/checks';
import { submit } from '../support/browser/pages';
import { installTestWallet } from '../support/test-wallet/install';

let fhe, extension, walletId, worker, popup;
beforeAll(async () => {
  fhe = await startBuiltInDevnet();
  extension = await launchExtension();
  walletId = await installTestWallet(extension.browser);
  worker = await (await extension.browser.waitForTarget((target) => target.url().includes(walletId))).worker();
  await vi.waitUntil(() => worker.evaluate('Boolean(globalThis.wallet)'), { timeout: pageTimeoutMs() });
});
afterAll(async () => {
  await extension?.browser.close();
  await fhe?.stop();
});

const inWallet = (code) => worker.evaluate(`{ ${code} }`);

async function guessUntilPrompt(word) {
  await inWallet("wallet.answer = 'wait'; wallet.prompts.length = 0");
  await enterWord(popup, word);
  await vi.waitUntil(() => inWallet('wallet.prompts.length'), { timeout: pageTimeoutMs() });
}

test('a missing wallet is explained, and a present one connects and plays', async () => {
  const options = await extension.open('options.html');
  // The accounts move the buttons below them when they arrive.
  await options.waitForSelector('.account');
  await press(options, 'Connect MetaMask');
  await submit(options, {}, 'Connect', 'MetaMask was not found');
  await press(options, 'I use another build of MetaMask');
  await submit(options, { 'Its extension id': walletId }, 'Connect', 'You now play with MetaMask');

  popup = await extension.open('popup.html');
  await startGame(popup);
  await playWord(popup, 'books');
  expect((await latestGame(fhe)).player).toBe(await inWallet('wallet.account.address'));
  expect(await inWallet('wallet.prompts')).toEqual(['connect', 'add chain', 'switch chain', 'send', 'sign', 'send']);
});

test('a prompt that closes the popup does not stop the guess', async () => {
  await guessUntilPrompt('cakes');
  await popup.close();
  popup = await extension.open('popup.html');
  await waitForText(popup, 'Confirm in MetaMask');
  await inWallet('wallet.approveWaiting()');
  expect(await waitForRows(popup, 2)).toMatchObject([{ word: 'books' }, { word: 'cakes' }]);
});

test('a refusal gives the word back, to send again or to change', async () => {
  await inWallet("wallet.answer = 'refuse'");
  await enterWord(popup, 'ducks');
  await waitForText(popup, 'You declined in MetaMask');
  await waitUntilReady(popup);
  expect((await readTiles(popup)).slice(10, 15)).toEqual([...'DUCKS']);
  await inWallet("wallet.answer = 'approve'; wallet.isLocked = true; wallet.selectChain(1)");
  await popup.keyboard.press('Enter');
  expect(await waitForRows(popup, 3)).toHaveLength(3);
});

test('a dropped port is explained, and trying again reconnects', async () => {
  await guessUntilPrompt('fists');
  await inWallet("wallet.dropPorts(); wallet.answer = 'approve'");
  await waitForText(popup, 'The connection to MetaMask was lost');
  await press(popup, 'Try again');
  expect(await waitForRows(popup, 4)).toHaveLength(4);
});

test('a change of account changes the board', async () => {
  await inWallet('wallet.selectAccount()');
  await waitForText(popup, 'MetaMask changed account');
  expect(await readTiles(popup)).toEqual(Array(30).fill('empty'));
});
