// The folder of a loaded extension is built again. No chain is needed: a setting stands for the player's data.

import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { configuredPort } from '../../lib/chain/local-devnet/ports';
import { launchExtension, pageTimeoutMs } from '../../scripts/browser/launch';
import { press, waitForText } from '../../scripts/browser/popup-driver';
import { openGame } from '../../scripts/launch/run-game';
import { copyBuild, renameBuild } from '../support/browser/builds';
import { accessibilityFaults } from '../support/browser/checks';
import { fill, valueIn } from '../support/browser/pages';
import { scratchFolder } from '../support/data-folder';
import { startDownNode } from '../support/down-node';

const NEXT_BUILD = 'the-next-build';

let node;
beforeAll(async () => {
  node = await startDownNode(configuredPort());
});
afterAll(() => node?.stop());

async function launch(settings) {
  const extension = await launchExtension(settings);
  onTestFinished(() => extension.browser.close());
  return extension;
}

const runningBuild = (page) =>
  page.evaluate(async () => (await chrome.runtime.sendMessage({ operation: 'poll', input: {} })).published.build);

/** Chooses the dark theme under Settings, and leaves that page open. */
async function chooseDark(extension) {
  const options = await extension.open('options.html');
  await fill(options, { Theme: 'dark' });
  await options.waitForFunction(() => document.documentElement.dataset.theme === 'dark', { polling: 20 });
  return options;
}

/** Loads today's build from a folder of its own. */
async function launchToday(browser = 'chrome') {
  const folder = scratchFolder();
  copyBuild(folder, browser);
  const extension = await launch({ browser, folder, developerMode: true });
  const options = await chooseDark(extension);
  return { extension, folder, options, build: await runningBuild(options) };
}

/** Opens a tab and does not wait for it, since the extension may close it at once. */
async function visit({ browser, origin }, name) {
  const tab = await browser.newPage();
  tab.goto(`${origin}/${name}`).catch(() => undefined);
  return tab;
}

/** Waits for a tab, whoever opens it, in which this page shows this text. */
function tabShowing({ browser }, name, text) {
  const shows = (tab) =>
    tab
      .evaluate((name, text) => location.href.endsWith(name) && document.body.textContent.includes(text), name, text)
      .catch(() => false);
  return vi.waitUntil(
    async () => {
      for (const tab of await browser.pages().catch(() => [])) if (await shows(tab)) return tab;
    },
    { timeout: pageTimeoutMs(), interval: 200 },
  );
}

const openTabs = (page) =>
  page.evaluate(() =>
    chrome.extension
      .getViews({ type: 'tab' })
      .map(({ location }) => location.pathname + location.hash)
      .sort(),
  );

test('with the browser left open, a page replaces the background, and the tabs come back', async () => {
  const { extension, folder, build } = await launchToday();
  renameBuild(folder, build, NEXT_BUILD);
  await visit(extension, 'permits.html#tools');
  await tabShowing(extension, 'permits.html#tools', 'Player 1');
  const options = await tabShowing(extension, 'options.html', 'Theme');
  expect({
    build: await runningBuild(options),
    theme: await valueIn(options, 'Theme'),
    tabs: await openTabs(options),
  }).toEqual({ build: NEXT_BUILD, theme: 'dark', tabs: ['/options.html', '/permits.html#tools'] });
});

test('after a new build, `npm start` opens the game in a kept profile that had Developer mode off', async () => {
  const settings = { folder: scratchFolder(), profile: scratchFolder() };
  copyBuild(settings.folder);
  const before = await launch({ ...settings, developerMode: false });
  const build = await runningBuild(await chooseDark(before));
  await before.browser.close();

  renameBuild(settings.folder, build, NEXT_BUILD);
  const extension = await launch(settings);
  await openGame(extension);
  const popup = await tabShowing(extension, 'popup.html', 'New game');
  expect([await runningBuild(popup), await popup.evaluate(() => document.documentElement.dataset.theme)]).toEqual([
    NEXT_BUILD,
    'dark',
  ]);
});

test("the toolbar's popup comes back after it has replaced the background", async () => {
  const { extension, folder, options, build } = await launchToday();
  renameBuild(folder, build, NEXT_BUILD);
  await options.evaluate(() => void chrome.action.openPopup());
  await vi.waitUntil(() => options.isClosed(), { timeout: pageTimeoutMs() });
  const reopened = await tabShowing(extension, 'options.html', 'Theme');
  await reopened.waitForFunction(
    () => chrome.extension.getViews().some(({ document }) => document.body?.textContent.includes('New game')),
    { polling: 50 },
  );
  expect(await runningBuild(reopened)).toBe(NEXT_BUILD);
});

test('in Firefox, a page replaces an older background', async () => {
  const { extension, folder, build } = await launchToday('firefox');
  renameBuild(folder, build, NEXT_BUILD);
  await visit(extension, 'games.html#history');
  const games = await tabShowing(extension, 'games.html#history', 'Player 1');
  expect(await runningBuild(games)).toBe(NEXT_BUILD);
});

test('a page that is older than the background restarts once, says what to do if that fails, and can try again', async () => {
  const { extension, folder, options, build } = await launchToday();
  await options.close();
  // The pages stay behind, as they do in a folder that was only partly replaced.
  renameBuild(folder, build, NEXT_BUILD, /^background\.js$/);
  renameBuild(folder, build, 'an-older-build');
  await visit(extension, 'popup.html');
  const stuck = await tabShowing(extension, 'popup.html', 'could not finish updating');
  expect({
    build: await runningBuild(stuck),
    tabs: await openTabs(stuck),
    faults: await accessibilityFaults(stuck),
  }).toEqual({ build: NEXT_BUILD, tabs: ['/popup.html'], faults: [] });

  renameBuild(folder, 'an-older-build', NEXT_BUILD);
  await press(stuck, 'Try again');
  await waitForText(stuck, 'New game', 'button');
});

test('a folder that is still being built is not loaded again', async () => {
  const { extension, folder, build } = await launchToday();
  renameBuild(folder, build, NEXT_BUILD);
  renameSync(join(folder, 'manifest.json'), join(folder, 'manifest.later'));
  const popup = await extension.open('popup.html');
  await waitForText(popup, 'could not finish updating', '[role="alert"]');
  expect(await runningBuild(popup)).toBe(build);
});
