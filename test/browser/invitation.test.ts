import { parseEther } from 'viem';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { score } from '../../lib/game/colours';
import { readInvitation, writeInvitation } from '../../lib/networks/invitation';
import { followInvitation } from '../../scripts/browser/follow-invitation';
import { pageTimeoutMs } from '../../scripts/browser/launch';
import { enterWord, playWord, press, pressMatch, waitForRows, waitForText } from '../../scripts/browser/popup-driver';
import { startBackground } from '../support/background';
import { accessibilityFaults, scrolls } from '../support/browser/checks';
import { activeAddress, DIALOG, fill, submit, valueIn } from '../support/browser/pages';
import { launchUnprovenExtension, startUnprovenDevnet } from '../support/browser/unproven';
import { DROP, startFaultProxy } from '../support/fault-proxy';

const NAME = '<b>Testnet</b>';
const LONG_WAIT = { timeout: pageTimeoutMs(), interval: 50 };

let fhe, proxy, invitation, extension, popup;
beforeAll(async () => {
  // On free ports, so the extension has no devnet, as a friend's has none.
  fhe = await startUnprovenDevnet({ portOf: () => 0, sponsor: true });
  proxy = await startFaultProxy(fhe.deployment);
  const code = await startBackground(fhe).ask('createChallenge', { word: 'crane' });
  const explorer = `${proxy.url}/explorer`;
  invitation = writeInvitation({ ...proxy.deploymentFor('friend'), name: NAME, explorer, tier: null }, code);
});
afterAll(async () => {
  await extension?.browser.close();
  await Promise.all([proxy?.close(), fhe?.stop()]);
});

const rpc = (method, ...params) => fhe.chain.provider.request({ method, params });

test('a new profile with no ETH pastes an invitation, is asked, chooses a password and plays', async () => {
  extension = await launchUnprovenExtension();
  popup = await extension.open('popup.html');
  await waitForText(popup, 'The devnet is not running');
  const clicks = await followInvitation(popup, invitation, {
    async onQuestion() {
      expect(await waitForText(popup, NAME, DIALOG)).toContain('only as honest as whoever chose its node');
      expect([proxy.count, await accessibilityFaults(popup)]).toEqual([0, []]);
    },
  });
  expect([clicks, await playWord(popup, 'books')]).toEqual([3, [{ word: 'books', colours: score('crane', 'books') }]]);
  await waitForText(popup, 'Verified', '.provenance');
  expect(await fhe.chain.reader.getBalance({ address: await activeAddress(popup) })).toBe(0n);
});

test('when the sponsor is down the popup says so and shows where to send ETH, and the guess then goes', async () => {
  proxy.intercept = (request, forward) => (request.service === 'paymaster' ? DROP : forward());
  await enterWord(popup, 'cakes');
  await waitForText(popup, 'The sponsor is not answering');
  expect(await scrolls(popup)).toBe(false);
  await press(popup, 'Add funds');
  const address = await activeAddress(popup);
  await waitForText(popup, address, DIALOG);
  expect([(await popup.$('.qr-code path')) !== null, await accessibilityFaults(popup)]).toEqual([true, []]);
  await press(popup, 'Cancel');
  await fhe.chain.fund(address);
  expect(await waitForRows(popup, 2)).toHaveLength(2);
});

test('while a block is awaited, guesses are entered ahead and taken back, and the transaction has a link', async () => {
  await rpc('evm_setAutomine', false);
  for (const word of ['ducks', 'crane', 'hills']) await enterWord(popup, word);
  await waitForText(popup, 'waiting for a block…Next: CRANE, HILLS');
  await vi.waitUntil(async () => (await rpc('eth_pendingTransactions')).length > 0, LONG_WAIT);
  const [{ hash }] = await rpc('eth_pendingTransactions');
  expect(await popup.$eval('.status-line a', ({ href }) => href)).toBe(`${proxy.url}/explorer/tx/${hash}`);
  expect([await scrolls(popup), await accessibilityFaults(popup)]).toEqual([false, []]);
  await popup.keyboard.press('Backspace');
  await popup.waitForFunction(() => document.querySelector('[role="status"]').textContent.endsWith('Next: CRANE'));
  await popup.close();
  await rpc('evm_mine');
  await rpc('evm_setAutomine', true);
  proxy.intercept = (_, forward) => forward();
  popup = await extension.open('popup.html');
  await waitForText(popup, 'The word was CRANE');
});

test('the friend sets a word of their own, and gets an invitation to the same network', async () => {
  await press(popup, 'Enter a code');
  await press(popup, 'Set a word instead');
  await fill(popup, { Word: 'stone' }, DIALOG);
  await press(popup, 'Get a code');
  expect(readInvitation(await valueIn(popup, 'Invitation')).network).toEqual(readInvitation(invitation).network);
  await press(popup, 'Done');
});

test('they undo the delegation, are told what a game costs, and send all of their ETH on', async () => {
  const options = await extension.open('options.html');
  await options.waitForSelector('.account .badge');
  await press(options, 'Undo the delegation');
  await submit(options, {}, 'Stop using the sponsor', 'is a plain account');
  await waitForText(popup, 'A game costs about 0.00');
  await popup.bringToFront();
  expect(await scrolls(popup)).toBe(false);

  const [address, to] = [await activeAddress(options), `0x${'7'.repeat(40)}`];
  await options.bringToFront();
  await waitForText(options, 'Use the sponsor', '.account');
  await press(options, 'Send');
  await submit(options, { 'To address': to, 'Amount, in ETH': '1,000' }, 'Show the fee', 'can be read in two ways');
  await pressMatch(options, `${DIALOG} [type="checkbox"]`);
  await press(options, 'Show the fee');
  await waitForText(options, 'Fee, at most', DIALOG);
  expect([await fhe.chain.reader.getBalance({ address: to }), await accessibilityFaults(options)]).toEqual([0n, []]);
  await submit(options, {}, 'Confirm and send', 'Sent.');
  expect([
    await fhe.chain.reader.getBalance({ address }),
    (await fhe.chain.reader.getBalance({ address: to })) > parseEther('9.9'),
  ]).toEqual([0n, true]);
});
