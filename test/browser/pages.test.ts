// What all four pages do alike: they say when they have failed, and they put off the auto-lock. No chain is needed.

import { readdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { configuredPort } from '../../lib/chain/local-devnet/ports';
import { launchExtension, pageTimeoutMs } from '../../scripts/browser/launch';
import { press, waitForText } from '../../scripts/browser/popup-driver';
import { copyBuild } from '../support/browser/builds';
import { accessibilityFaults } from '../support/browser/checks';
import { submit } from '../support/browser/pages';
import { scratchFolder } from '../support/data-folder';
import { startDownNode } from '../support/down-node';

const PAGES = ['popup.html', 'games.html', 'permits.html', 'options.html'];
const PASSWORD = 'correct horse';

const folder = scratchFolder();

let node, extension;
beforeAll(async () => {
  node = await startDownNode(configuredPort());
  copyBuild(folder);
  extension = await launchExtension({ folder });
});
afterAll(async () => {
  await extension?.browser.close();
  node?.stop();
});

const waitForFailure = (page) => waitForText(page, 'Something failed on this page', '[role="alert"]');

/** Presses Reload, and checks that the page is whole again. */
async function expectReloadToMend(page) {
  await Promise.all([page.waitForNavigation(), press(page, 'Reload')]);
  await page.waitForSelector('.brand', { visible: true });
  expect(await page.$('.interruption')).toBeNull();
  await page.close();
}

test.each(PAGES)('%s says so when it throws while it draws, and offers to reload', async (name) => {
  const page = await extension.open(name);
  await page.waitForFunction(() => document.documentElement.dataset.theme && document.querySelector('.brand'));
  // No page can draw this view. The one that was stored is put back, for the reload.
  await page.evaluate(async () => {
    const { view: stored } = await chrome.storage.session.get('view');
    const view = { vault: 'open', appearance: stored.view.appearance };
    await chrome.storage.session.set({ view: { ...stored, revision: stored.revision + 1000, view } });
    await chrome.storage.session.set({ view: stored });
  });
  await waitForFailure(page);
  expect(await accessibilityFaults(page)).toEqual([]);
  await expectReloadToMend(page);
});

test.each(['app', 'Menu'])('the popup says so when its chunk %s does not load, and offers to reload', async (name) => {
  const chunk = join(
    folder,
    'chunks',
    readdirSync(join(folder, 'chunks')).find((file) => file.startsWith(`${name}-`)),
  );
  renameSync(chunk, `${chunk}.away`);
  const popup = await extension.open('popup.html');
  if (name === 'Menu') await press(popup, 'Menu');
  await waitForFailure(popup);
  renameSync(`${chunk}.away`, chunk);
  await expectReloadToMend(popup);
});

test('opening a page, a key, a click and scrolling each put off the auto-lock, and an open page alone does not', async () => {
  const page = await extension.open('options.html');
  await press(page, 'Set a password');
  await submit(page, { 'New password': PASSWORD, 'The same again': PASSWORD }, 'Save password', 'now encrypted');
  const lockTime = () => page.evaluate(async () => (await chrome.alarms.get('lock')).scheduledTime);

  /** A page reports at most every few seconds, so the player keeps at it. */
  async function expectToPutOffLock(use) {
    const before = await lockTime();
    await vi.waitUntil(() => use().then(async () => (await lockTime()) > before), {
      timeout: pageTimeoutMs(),
      interval: 300,
    });
  }

  for (const name of PAGES) {
    const before = await lockTime();
    await page.goto(`${extension.origin}/${name}`);
    await expect.poll(lockTime, { timeout: pageTimeoutMs() }).toBeGreaterThan(before);
  }
  await expectToPutOffLock(() => page.keyboard.press('Shift'));
  await expectToPutOffLock(() => page.click('h1'));
  await expectToPutOffLock(() => page.mouse.wheel({ deltaY: 20 }));

  const whenLeft = await lockTime();
  // By its fifth poll, the page would have been free to report again.
  await page.evaluate(`new Promise((resolve) => {
    const send = chrome.runtime.sendMessage;
    let polls = 0;
    chrome.runtime.sendMessage = (...request) => {
      if (request[0].operation === 'tick' && ++polls === 5) resolve();
      return send(...request);
    };
  })`);
  expect(await lockTime()).toBe(whenLeft);
});
