// Both public hosts in both browsers. On fhEVM each browser also makes a real proof, as other files do on CoFHE.

import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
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
import {
  accessibilityFaults,
  latestGame,
  startBuiltInDevnet,
  startRealDevnet,
  stopServiceWorker,
} from '../support/browser/checks';
import { activeAddress, DIALOG, fill, setWord, submit } from '../support/browser/pages';
import { playAs, signAndImport, watchAndRevoke } from '../support/browser/sharing';
import { installTestWallet } from '../support/test-wallet/install';

describe.each(['cofhe-v2', 'fhevm'])('on %s', (host) => {
  let fhe;
  beforeAll(async () => {
    // Each of the two games finds a free deck, even if the first has not given its own back yet.
    fhe = await (host === 'fhevm' ? startRealDevnet : startBuiltInDevnet)({ host, decks: 2 });
  });
  afterAll(() => fhe?.stop());

  async function winIn(browser) {
    const extension = await launchExtension({ browser });
    onTestFinished(() => extension.browser.close());
    const popup = await extension.open('popup.html');
    await startGame(popup);
    const { word, board } = await latestGame(fhe);
    expect(await playWord(popup, 'books')).toEqual([{ word: 'books', colours: score(word, 'books') }]);
    // A service worker that starts again must find the host's client again.
    if (browser === 'chrome') await stopServiceWorker(popup);
    await playWord(popup, word);
    expect(await waitForAnswer(popup)).toBe(word);
    await joinLeaderboard(popup);
    await waitForText(popup, 'proven on chain', 'main');
    expect((await board()).minted).toBe(true);
    if (host === 'fhevm') {
      await setWord(popup, 'abbey');
      expect((await latestGame(fhe)).word).toBe('abbey');
      await press(popup, 'Solo');
    }
    return extension;
  }

  test('Firefox wins a game, and proves it', () => winIn('firefox'));

  test('so does Chrome, where a MetaMask account watches by a permit for this game, until that is revoked', async () => {
    const extension = await winIn('chrome');
    const worker = await extension.browser.waitForTarget((target) => target.type() === 'service_worker');
    const { result } = await (await worker.createCDPSession()).send('Runtime.evaluate', {
      expression: "'zamaSdk' in self",
    });
    expect(result.value).toBe(host === 'fhevm');

    const walletId = await installTestWallet(extension.browser);
    const options = await extension.open('options.html');
    await options.waitForSelector('.account');
    await press(options, 'Connect MetaMask');
    await press(options, 'I use another build of MetaMask');
    await submit(options, { 'Its extension id': walletId }, 'Connect', 'You now play with MetaMask');
    const recipient = await activeAddress(options);
    await playAs(options, 'Player 1');
    const permits = await extension.open('permits.html');
    await press(permits, 'Share');
    await fill(permits, { Opens: 'contracts', 'Contract addresses': '0x12' }, DIALOG);
    expect(await accessibilityFaults(permits)).toEqual([]);
    await submit(permits, { "Recipient's address": recipient, Name: 'Outgoing' }, 'Sign permit', 'address');
    await signAndImport(options, permits, { Opens: 'game' });
    await waitForText(permits, 'Solo and Relayed boards', '.permit');
    expect(await watchAndRevoke(permits)).toEqual(['Revoked', 'Revoked', 'Active']);
  });
});
