import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { playWord, press, readTiles, startGame, waitForText } from '../../scripts/browser/popup-driver';
import { accessibilityFaults, scrolls } from '../support/browser/checks';
import { activeAddress, DIALOG, field, submit } from '../support/browser/pages';
import { launchUnprovenExtension, startUnprovenDevnet } from '../support/browser/unproven';
import { actAsHost, deployAnother } from '../support/contracts/deployments';
import { scratchFolder } from '../support/data-folder';

const PASSWORD = 'correct horse';
const NAME = '<b>Testnet</b> with a name that is far too long';

let fhe, other, extension, options;
beforeAll(async () => {
  fhe = await startUnprovenDevnet();
  other = await deployAnother(fhe, NAME);
  extension = await launchUnprovenExtension();
  options = await extension.open('options.html');
  // The accounts move the buttons below them when they arrive.
  await options.waitForSelector('.account');
});
afterAll(async () => {
  await extension?.browser.close();
  await fhe?.stop();
});

async function choose(contents) {
  const file = join(scratchFolder(), 'network.json');
  writeFileSync(file, contents);
  await (await field(options, 'Deployment file', DIALOG)).uploadFile(file);
}

test('the form refuses an unsafe URL, asks for just the hosts that it needs, and contacts none that is refused', async () => {
  await press(options, 'Add by hand');
  const urls = (origin) => ({
    'RPC URL': `${origin}/rpc`,
    'Key service URL': origin,
    'Verifier URL': origin,
    'Decryption service URL': origin,
  });
  await submit(options, urls('http://node.invalid'), 'Check and add', 'The rpc URL must start with https://');
  // A driver cannot answer the browser's own prompt.
  await options.evaluate(() => {
    chrome.permissions.request = (asked, answer) => {
      window.asked = asked;
      return answer ? answer(false) : Promise.resolve(false);
    };
  });
  await submit(options, urls('http://localhost:1'), 'Check and add', 'Without access to http://localhost/*');
  expect(await options.evaluate(() => window.asked)).toEqual({ origins: ['http://localhost/*'] });
  await options.reload();
});

test('a file is read and checked step by step, and is added only if its host has no gaps', async () => {
  await press(options, 'Add from a file');
  await choose('{"version": 1, "name": "Cut');
  await waitForText(options, 'not a whole deployment file', '[role="alert"]');
  await choose(Buffer.from(`\ufeff${JSON.stringify(other, null, 2)}`, 'utf16le'));
  await waitForText(options, other.contracts.factory, DIALOG);
  await choose(Buffer.of(0x7b, 0xe9, 0x7d));
  await submit(options, {}, 'Check and add', 'not UTF-8 or UTF-16');
  expect([await options.$(`${DIALOG} .facts`), (await options.$$('[role="alert"]')).length]).toEqual([null, 1]);
  await choose(JSON.stringify(other));
  await waitForText(options, other.contracts.factory, DIALOG);
  const mendHost = await actAsHost(fhe, 'gaps');
  await press(options, 'Check and add');
  await waitForText(options, 'Keys and CRS', '.findings');
  expect(await accessibilityFaults(options)).toEqual([]);
  await waitForText(options, 'No game there would be secret', '.findings');
  await waitForText(options, 'the network was not added', '[role="alert"]');
  await mendHost();
  await press(options, 'Check and add');
  await waitForText(options, 'Added "');
});

test('it needs a password, and shares nothing with the devnet', async () => {
  const onDevnet = await activeAddress(options);
  await press(options, 'Play on this network');
  await waitForText(options, 'Set a password under Settings');
  await press(options, 'Set a password');
  await submit(options, { 'New password': PASSWORD, 'The same again': PASSWORD }, 'Save password', 'now encrypted');
  await press(options, 'Play on this network');
  await waitForText(options, 'Low on ETH', '.account');
  const player = await activeAddress(options);
  expect(player).not.toBe(onDevnet);
  await fhe.chain.fund(player);

  const popup = await extension.open('popup.html');
  await waitForText(popup, 'Verified', '.provenance');
  expect(await popup.$eval('.network-label', ({ textContent }) => textContent)).toBe(NAME);
  expect([await scrolls(popup), await accessibilityFaults(popup)]).toEqual([false, []]);
  await startGame(popup);
  await playWord(popup, 'books');

  await options.bringToFront();
  await press(options, 'Play on this network');
  await waitForText(popup, 'Devnet, simulated FHE', 'header');
  expect([await readTiles(popup), await activeAddress(options)]).toEqual([Array(30).fill('empty'), onDevnet]);
});

test('the panel runs every check, and no finding leaves the screen once it is there', async () => {
  await press(options, 'Check', '[aria-label="Networks"] li:last-child');
  await options.evaluate(() => {
    globalThis.counts = [];
    const count = () => globalThis.counts.push(document.querySelectorAll('.findings li').length);
    new MutationObserver(count).observe(document.body, { childList: true, subtree: true });
  });
  await press(options, 'Run the checks');
  await waitForText(options, 'decks are free', '.findings');
  await options.waitForFunction(() => !document.body.textContent.includes('Checking…'));
  const counts = await options.evaluate('counts');
  expect(counts).toEqual(counts.toSorted((a, b) => a - b));
  const statuses = await options.$$eval('.findings .badge', (badges) => badges.map((badge) => badge.textContent));
  // This copy of the game has no decks.
  expect(statuses).toEqual([...Array(13).fill('OK'), 'Warning']);
});
