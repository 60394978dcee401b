import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { parseChallengeCode } from '../../lib/chain/contracts/challenge-code';
import { writeInvitation } from '../../lib/networks/invitation';
import { choosePassword } from '../../scripts/browser/follow-invitation';
import { pageTimeoutMs } from '../../scripts/browser/launch';
import { findControl, press, waitForText, waitUntilReady } from '../../scripts/browser/popup-driver';
import { startBackground } from '../support/background';
import { accessibilityFaults, scrolls } from '../support/browser/checks';
import { activeAddress, DIALOG, field, fill, submit, tick, valueIn } from '../support/browser/pages';
import { launchUnprovenExtension, startUnprovenDevnet } from '../support/browser/unproven';
import { scratchFolder } from '../support/data-folder';
import { startFaultProxy } from '../support/fault-proxy';

const LONG_WAIT = { timeout: pageTimeoutMs(), interval: 50 };

let fhe, proxy, code, invitation, extension, popup, options;
const through = (name) => ({ ...proxy.deploymentFor(name), name: 'Base Sepolia', tier: null });

beforeAll(async () => {
  // On free ports, so the extension has no devnet, as a friend's has none.
  fhe = await startUnprovenDevnet({ portOf: () => 0 });
  proxy = await startFaultProxy(fhe.deployment);
  const setter = startBackground(fhe);
  code = await setter.ask('createChallenge', { word: 'crane' });
  invitation = writeInvitation(through('first'), code).replace('\n', ' ');
  extension = await launchUnprovenExtension();
  popup = await extension.open('popup.html');
});
afterAll(async () => {
  await extension?.browser.close();
  await Promise.all([proxy?.close(), fhe?.stop()]);
});

/** Keeps the requests that fit waiting, until `release` is called. */
function hold(fits) {
  const held = { count: 0, release: undefined };
  const released = new Promise((resolve) => Object.assign(held, { release: resolve }));
  proxy.intercept = async (request, forward) => {
    if (fits(request)) {
      held.count++;
      await released;
    }
    return forward();
  };
  return held;
}

const inSession = (page) => page.evaluate(() => chrome.storage.session.get(null));
const viewIn = async (page) => (await inSession(page)).view.view;
const buttonsIn = (page) => page.$$eval(`${DIALOG} button`, (all) => all.map(({ textContent }) => textContent));
const closes = (page) => page.waitForSelector(DIALOG, { hidden: true });

async function reopen() {
  await popup.close();
  popup = await extension.open('popup.html');
}

test('the popup reopens on the text that was pasted, and then on its question, and keeps no password', async () => {
  await press(popup, 'Paste an invitation');
  await fill(popup, { Code: invitation }, DIALOG);
  await reopen();
  expect(await valueIn(popup, 'Code')).toBe(invitation);
  await press(popup, 'Play', DIALOG);
  await fill(popup, { 'Choose a password': 'not to be kept' }, DIALOG);
  await reopen();
  await waitForText(popup, 'Add this network?', DIALOG);
  expect(await valueIn(popup, 'Choose a password')).toBe('');
  expect(JSON.stringify(await inSession(popup))).not.toContain('not to be kept');
  expect(JSON.stringify(await popup.evaluate(() => chrome.storage.local.get(null)))).not.toContain('fheordle3[');
});

test('Cancel stops an invitation that is being added, even in a popup that was closed meanwhile', async () => {
  const held = hold(({ call }) => call?.method === 'eth_getCode');
  await choosePassword(popup);
  await press(popup, 'Add and play');
  await vi.waitUntil(() => held.count > 0, LONG_WAIT);
  const { requestId } = (await inSession(popup)).popupDraft;
  await reopen();
  await waitForText(popup, 'Working…', DIALOG);
  await press(popup, 'Cancel');
  await closes(popup);
  held.release();

  const follow = { operation: 'followInvitation', input: { requestId } };
  expect((await popup.evaluate((message) => chrome.runtime.sendMessage(message), follow)).message).toContain(
    'Cancelled',
  );
  expect(await viewIn(popup)).toMatchObject({ hasPassword: false, network: { isDevnet: true } });
  expect((await inSession(popup)).popupDraft).toBeUndefined();
});

test('both headers say that a network which calls itself Base Sepolia has an unknown node', async () => {
  await press(popup, 'Paste an invitation');
  await fill(popup, { Code: invitation }, DIALOG);
  await press(popup, 'Play', DIALOG);
  await choosePassword(popup);
  await press(popup, 'Add and play');
  await closes(popup);
  await fhe.chain.fund(await activeAddress(popup));
  await reopen();
  await waitUntilReady(popup);
  expect(await waitForText(popup, 'Unknown node', 'header')).toContain('Base Sepolia');
  expect(await accessibilityFaults(popup)).toEqual([]);

  // The first size is what a toolbar's popup has at 200% zoom.
  for (const size of [{ width: 400, height: 300 }, popup.viewport()]) {
    await popup.setViewport(size);
    const isCut = await popup.$eval('.unknown-node', (label) => label.scrollWidth > label.clientWidth);
    expect({ isCut, scrolls: await scrolls(popup) }).toEqual({ isCut: false, scrolls: false });
  }
  options = await extension.open('options.html');
  await waitForText(options, 'Unknown node', 'header');
});

test('a half-filled form reopens as it was, until it is cancelled', async () => {
  const race = { 'Your name': 'Ann', Seats: '4', Deadline: '900' };
  const isPublished = async () =>
    (await field(popup, 'Publish my guesses at the end')).evaluate(({ checked }) => checked);
  async function openRaceForm() {
    await press(popup, 'Another challenge');
    await press(popup, 'Start a race', DIALOG);
  }
  await popup.bringToFront();
  await openRaceForm();
  const wasPublished = await isPublished();
  await fill(popup, race, DIALOG);
  await tick(popup, 'Publish my guesses at the end');
  // The second time shows that reopening keeps the draft too.
  for (let time = 0; time < 2; time++) {
    await reopen();
    for (const [label, value] of Object.entries(race)) expect(await valueIn(popup, label)).toBe(value);
    expect(await isPublished()).toBe(!wasPublished);
  }

  await press(popup, 'Cancel');
  await closes(popup);
  await openRaceForm();
  expect([await valueIn(popup, 'Your name'), await isPublished()]).toEqual(['', wasPublished]);
  await press(popup, 'Cancel');
});

test('work that cannot be stopped offers no Cancel, may be left, and closes no later dialog when it ends', async () => {
  await popup.bringToFront();
  await press(popup, 'Another challenge');
  await press(popup, 'Set a word instead');
  await fill(popup, { Word: 'stone', "Friend's address": `0x${'7'.repeat(40)}` }, DIALOG);
  expect(JSON.stringify(await inSession(popup))).not.toContain('stone');
  await reopen();
  expect(await valueIn(popup, "Friend's address")).toBe(`0x${'7'.repeat(40)}`);

  const held = hold(({ call }) => call?.method === 'eth_sendRawTransaction');
  await fill(popup, { Word: 'stone' }, DIALOG);
  await press(popup, 'Get a code');
  await waitForText(popup, 'Working…', DIALOG);
  // A popup that closed now must not offer to set the word again.
  expect((await inSession(popup)).popupDraft).toBeUndefined();
  await popup.keyboard.press('Escape');
  await popup.mouse.click(2, 2);
  await waitForText(popup, 'It goes on if you close this', DIALOG);
  expect(await buttonsIn(popup)).toEqual(['Close and let it go on', 'Working…']);
  expect(await accessibilityFaults(popup)).toEqual([]);
  await press(popup, 'Close and let it go on');
  await closes(popup);

  await press(popup, 'Another challenge');
  await field(popup, 'Code', DIALOG);
  held.release();
  const told = await waitForText(popup, 'Your word is set. Its code is');
  expect(parseChallengeCode(fhe.deployment, told).number).toBe(parseChallengeCode(fhe.deployment, code).number + 1);
  expect(await valueIn(popup, 'Code')).toBe('');
});

test('a dialog does nothing once another tab has switched the account that it was opened for', async () => {
  await options.bringToFront();
  await options.waitForSelector('.account .balance');
  await press(options, 'New play account');
  await waitForText(options, 'You now play as the new account');
  await popup.bringToFront();
  await submit(popup, { Code: invitation }, 'Play', 'The account was switched');
  expect((await viewIn(popup)).game).toBeNull();
  await press(popup, 'Cancel');
});

test.each([
  ['a double click', (button) => button.click({ count: 2 })],
  // Safari on a phone reports each tap as a first click.
  [
    'two taps that the browser does not count',
    (button) =>
      button.evaluate(async (element) => {
        element.click();
        await new Promise((resolve) => setTimeout(resolve));
        element.click();
      }),
  ],
])('%s on New play account makes one account', async (_, pressTwice) => {
  const page = await extension.open('options.html');
  const countAccounts = async () =>
    (await page.evaluate(() => chrome.runtime.sendMessage({ operation: 'listAccounts', input: {} }))).result.length;
  const before = await countAccounts();
  await page.waitForSelector('.account .balance');
  await pressTwice(await findControl(page, 'New play account'));
  await waitForText(page, 'You now play as the new account');
  expect([await countAccounts(), await page.$(DIALOG)]).toEqual([before + 1, null]);
  await page.close();
});

test('a file for the network in use shows the old URLs and the new, and changes them only after a tick', async () => {
  const file = join(scratchFolder(), 'network.json');
  const first = through('first');
  const { rpc } = through('second').urls;
  writeFileSync(file, JSON.stringify({ ...first, urls: { ...first.urls, rpc } }));
  await options.bringToFront();
  await press(options, 'Add from a file');
  await (await field(options, 'Deployment file', DIALOG)).uploadFile(file);
  expect(await waitForText(options, rpc, '.url-change')).toBe(`Old rpc URL${first.urls.rpc}New rpc URL${rpc}`);
  await submit(options, {}, 'Check and add', 'tick the box');
  expect(await accessibilityFaults(options)).toEqual([]);
  await tick(options, 'Use the new URLs', DIALOG);
  await submit(options, {}, 'Check and add', 'Added "Base Sepolia"');
  await vi.waitUntil(async () => (await viewIn(options)).contracts?.of.includes(rpc), LONG_WAIT);
});

test("a tool's result goes when its form is changed", async () => {
  const tools = await extension.open('permits.html#tools');
  await fill(tools, { 'Contract address': fhe.deployment.contracts.factory, 'Value 1': '7' });
  await press(tools, 'Encrypt');
  await field(tools, 'Copy as');
  await fill(tools, { 'Value 1': '8' });
  expect(await tools.$$eval('.result', (all) => all.map(({ textContent }) => textContent).join(''))).toBe('');
});
