// What a player of the last release sees after the update. The other files here test the stored data itself, in Node.

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { projectPath } from '../../lib/base/commands/project';
import { press, readRows, waitForText, waitUntilReady } from '../../scripts/browser/popup-driver';
import { accessibilityFaults, stopServiceWorker } from '../support/browser/checks';
import { activeAddress, DIALOG, field, fill, submit, tick } from '../support/browser/pages';
import { launchUnprovenExtension, startUnprovenDevnet } from '../support/browser/unproven';
import { scratchFolder } from '../support/data-folder';

const fixture = (name) => JSON.parse(readFileSync(projectPath('test/fixtures/v3/cofhe-v1', name), 'utf8'));

let fhe, extension, popup, options;
beforeAll(async () => {
  extension = await launchUnprovenExtension();
  popup = await extension.open('popup.html');
  // With no devnet, the background stores nothing more once it has made its account.
  await activeAddress(popup);
  await popup.evaluate(async (records) => {
    await chrome.storage.local.set(records);
    await chrome.storage.session.clear();
  }, fixture('vault.json'));
  await stopServiceWorker(popup);
  fhe = await startUnprovenDevnet();
  await popup.reload();
  await fill(popup, { Password: 'fixture password' });
  await press(popup, 'Unlock');
});
afterAll(() => Promise.all([extension?.browser.close(), fhe?.stop()]));

async function addFile(deployment, box, outcome) {
  const file = join(scratchFolder(), 'network.json');
  writeFileSync(file, JSON.stringify(deployment));
  await options.bringToFront();
  await press(options, 'Add from a file');
  await (await field(options, 'Deployment file', DIALOG)).uploadFile(file);
  await tick(options, box, DIALOG);
  expect(await accessibilityFaults(options)).toEqual([]);
  await submit(options, {}, 'Check and add', outcome);
}

test('the popup keeps the unfinished game on show, and says that an update ended it', async () => {
  expect(await waitForText(popup, 'An update ended this game', '.panel')).toContain('No loss is recorded');
  expect(await readRows(popup)).toMatchObject([{ word: 'nanny' }]);
  expect(await popup.$('[aria-label="What the chain sees"]')).toBeNull();
});

test('History lists the earlier games, with no Verify', async () => {
  const games = await extension.open('games.html');
  await waitForText(games, 'No new games yet', 'main');
  const rows = await games.$$eval('[aria-label="Earlier games"] tbody tr', (found) =>
    found.map((row) => [...row.querySelectorAll('th, td > *')].map((part) => part.textContent)),
  );
  expect(rows).toEqual([
    ['Solo', '', 'NANNY', 'Ended by an update'],
    ['Challenge', '', 'CRANE', 'Ended by an update'],
    ['Daily', 'MONEY', 'MONEY', 'Won 1/6'],
    ['Race', 'HUFFY', 'HUFFY', 'Solved 1/6'],
    ['Challenge', 'CRANE', 'CRANE', 'Won 1/6'],
    ['Solo', 'MAYBE', '', 'Gave up'],
    ['Solo', 'SNOUT', 'BOOKS SNOUT', 'Won 2/6'],
  ]);
  await games.setViewport({ width: 360, height: 640 });
  const hidden = await games.$eval('[aria-label="Earlier games"]', (card) => card.scrollWidth - card.clientWidth);
  expect(hidden).toBe(0);
  expect([await games.$('a[href^="#verify"]'), await accessibilityFaults(games)]).toEqual([null, []]);
  await games.close();
});

test("an older network says that its operator must deploy again, and the new deployment gets the player's account", async () => {
  const { host, urls } = fhe.deployment;
  options = await extension.open('options.html');
  await addFile({ ...fixture('deployment.json'), host, urls }, 'Use the new URLs', 'so that its accounts can send');
  await press(options, 'Play on this network');
  await popup.bringToFront();
  await waitForText(popup, 'Its operator must deploy again');
  expect(await accessibilityFaults(popup)).toEqual([]);
  const address = await activeAddress(popup);
  await fhe.chain.fund(address);

  const today = { ...fhe.deployment, name: 'Today', explorer: `${urls.rpc}/explorer` };
  await addFile(today, 'Bring my accounts and games', 'Added "Today"');
  await popup.bringToFront();
  await press(popup, "Play today's word");
  await waitUntilReady(popup);
  expect([await activeAddress(popup), await readRows(popup)]).toEqual([address, []]);
});
