// Spending limits and payments, as a player meets them in the browser.

import { parseEther, parseGwei, toHex } from 'viem';
import { afterAll, beforeAll, beforeEach, expect, test, vi } from 'vitest';
import { configuredPort } from '../../lib/chain/local-devnet/ports';
import { launchExtension, pageTimeoutMs } from '../../scripts/browser/launch';
import { press, waitForText, waitUntilReady } from '../../scripts/browser/popup-driver';
import { accessibilityFaults, scrolls } from '../support/browser/checks';
import { activeAddress, DIALOG, fill, submit } from '../support/browser/pages';
import { rpcReply, startFaultProxy } from '../support/fault-proxy';
import { startFheChain } from '../support/fhe-chain';

const FIRST_FRIEND = `0x${'7'.repeat(40)}`;
const SECOND_FRIEND = `0x${'8'.repeat(40)}`;
const PAYMENTS = '[aria-label="Payments"]';

let fhe, proxy, extension;
beforeAll(async () => {
  fhe = await startFheChain();
  proxy = await startFaultProxy(fhe.deployment, configuredPort());
  extension = await launchExtension();
});
beforeEach(() => askTip(undefined));
afterAll(async () => {
  await extension?.browser.close();
  await Promise.all([proxy?.close(), fhe?.stop()]);
});

const rpc = (method, ...params) => fhe.chain.provider.request({ method, params });
const balanceOf = (address) => fhe.chain.reader.getBalance({ address });
const buttonsIn = (page, scope) => page.$$eval(`${scope} button`, (all) => all.map(({ textContent }) => textContent));

/** Has the node ask for a false tip, or for the true one. */
function askTip(gwei) {
  proxy.intercept = (request, forward) =>
    gwei && request.call?.method === 'eth_maxPriorityFeePerGas' ? rpcReply(request, toHex(parseGwei(gwei))) : forward();
}

test('the popup says what a step would cost and what is usual, and the player agrees once', async () => {
  const popup = await extension.open('popup.html');
  askTip('45');
  await press(popup, 'New game');
  expect(await waitForText(popup, 'This step waits')).toMatch(
    /for a tip: it could cost 0\.03\d? ETH, and 0\.0006\d is usual/,
  );
  expect({ scrolls: await scrolls(popup), faults: await accessibilityFaults(popup) }).toEqual({
    scrolls: false,
    faults: [],
  });
  await press(popup, 'Decide');
  await waitForText(popup, 'The node asks for a tip of 45 gwei, and your limit is 10.', DIALOG);
  expect({ balance: await balanceOf(await activeAddress(popup)), faults: await accessibilityFaults(popup) }).toEqual({
    balance: parseEther('10'),
    faults: [],
  });
  await press(popup, 'Agree once');
  await popup.waitForSelector(DIALOG, { hidden: true });
  await waitUntilReady(popup);

  await press(popup, 'Give up');
  await press(popup, 'Give up and reveal');
  await waitForText(popup, 'This step waits');
  await press(popup, 'Decide');
  await waitForText(popup, 'Giving up waits.', DIALOG);
  await press(popup, 'Take it back');
  await waitForText(popup, 'You took that back');
  await press(popup, 'Give up');
  await press(popup, 'Give up and reveal');
  await waitForText(popup, 'This step waits');
  askTip(undefined);
  await waitForText(popup, 'The word was');
  await popup.close();
});

test("a dialog's step asks in that dialog, and a higher limit under Settings lets the next one through", async () => {
  const permits = await extension.open('permits.html');
  await press(permits, 'New permit');
  await submit(permits, {}, 'Sign permit', 'Signed');
  askTip('45');
  await press(permits, 'Revoke all');
  await submit(permits, {}, 'Revoke all on chain', 'a tip of 45 gwei');
  await submit(permits, {}, 'Agree once', 'Revoked them all');

  const options = await extension.open('options.html#limits');
  await fill(options, { 'Tip, in gwei': '50' });
  await press(options, 'Save the limits');
  await waitForText(options, 'Saved.');
  expect(await accessibilityFaults(options)).toEqual([]);
  await options.close();
  await permits.bringToFront();
  await press(permits, 'Revoke all');
  await press(permits, 'Revoke all on chain');
  await permits.waitForSelector(DIALOG, { hidden: true });
  await permits.close();
});

test('an account that is removed shows its balance first, and can be brought back', async () => {
  const options = await extension.open('options.html');
  await press(options, 'New play account');
  await waitForText(options, 'Player 2', '.account');
  await press(options, 'Remove');
  expect(await waitForText(options, 'set aside', DIALOG)).toMatch(/"Player 1" holds 9\.\d+ ETH/);
  await press(options, 'Remove account');
  await waitForText(options, 'Player 1', '[aria-label="Removed accounts"]');
  expect(await accessibilityFaults(options)).toEqual([]);
  await press(options, 'Bring back');
  await press(options, 'Play as this account');
  await options.waitForSelector('[aria-label="Accounts"] .account:last-child .badge.active');
  await press(options, 'Remove');
  await press(options, 'Remove account');
  await press(options, 'Erase');
  await submit(options, { "Type the account's name": 'Player 2' }, 'Erase the key', 'Erased');
  await options.close();
});

test('a confirmed payment offers no Cancel, stays on screen after its page closes, and alone is called "Sent"', async () => {
  let options = await extension.open('options.html');
  async function quote(to, amount) {
    await press(options, 'Send');
    await fill(options, { 'To address': to, 'Amount, in ETH': amount }, DIALOG);
    await press(options, 'Show the fee');
  }
  await rpc('evm_setAutomine', false);
  await quote(`ethereum:${FIRST_FRIEND}@420105`, '1');
  await waitForText(options, 'Fee, at most', DIALOG);
  await rpc('hardhat_setNextBlockBaseFeePerGas', toHex(parseGwei('5')));
  await rpc('evm_mine');
  await submit(options, {}, 'Confirm and send', 'Pending: waiting to be mined');
  expect(await buttonsIn(options, DIALOG)).toEqual(['Done']);
  await options.close();

  options = await extension.open('options.html');
  const [{ hash }] = await vi.waitUntil(
    () => rpc('eth_pendingTransactions').then((all) => all.length > 0 && all),
    pageTimeoutMs(),
  );
  await waitForText(options, hash, PAYMENTS);
  await quote(SECOND_FRIEND, '2');
  await waitForText(options, 'still waiting to be mined', '[role="alert"]');
  await press(options, 'Cancel');
  expect(await accessibilityFaults(options)).toEqual([]);

  await press(options, 'Raise the fee');
  await press(options, 'Confirm and send');
  await vi.waitUntil(async () => (await rpc('eth_pendingTransactions'))[0]?.hash !== hash, pageTimeoutMs());
  await rpc('evm_mine');
  await waitForText(options, 'Sent.', PAYMENTS);
  await quote(SECOND_FRIEND, '2');
  expect(await waitForText(options, 'Fee, at most', DIALOG)).not.toContain('Sent.');
  expect({ first: await balanceOf(FIRST_FRIEND), second: await balanceOf(SECOND_FRIEND) }).toEqual({
    first: parseEther('1'),
    second: 0n,
  });
});

test('the ETH that Start over left behind comes back once the password is remembered', async () => {
  const password = 'remembered later';
  await rpc('evm_setAutomine', true);
  const options = await extension.open('options.html');
  const address = await activeAddress(options);
  await options.evaluate(
    (next) => chrome.runtime.sendMessage({ operation: 'changePassword', input: { current: '', next } }),
    password,
  );
  await press(options, 'Lock');
  await press(options, 'I forgot my password');
  await press(options, 'Start over');
  await waitForText(options, '10 ETH', '.balance');
  await press(options, 'Restore this data');
  await submit(options, { 'Its password, if it had one': password }, 'Restore', 'Restored');
  await waitForText(options, address, '.account');
});
