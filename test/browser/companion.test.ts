// Two profiles play on from test to test: Alice shares, and Bob receives.

import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { readBackup } from '../../lib/background/state/backup';
import { currentData } from '../../lib/background/state/current';
import { COFHE_TYPES } from '../../lib/fhe/cofhe/host';
import { launchExtension } from '../../scripts/browser/launch';
import {
  playWord,
  press,
  readRows,
  startGame,
  waitForRows,
  waitForText,
  waitUntilReady,
} from '../../scripts/browser/popup-driver';
import { accessibilityFaults, latestGame, startRealDevnet } from '../support/browser/checks';
import {
  activeAddress,
  DIALOG,
  dropFile,
  expand,
  field,
  fill,
  savedFile,
  submit,
  valueIn,
} from '../support/browser/pages';

const NAME = '<img src=x onerror=alert(1)> & "Bob"';
const PASSWORD = 'correct horse';
const SOLO_ALONE = 'opens your Solo and Relayed boards alone';
const UNSEAL = '[aria-label="Unseal a handle"]';

let fhe, folder, alice, bob, popup, alicePage, bobPage, game, shared, backup;
beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), 'fheordle-'));
  fhe = await startRealDevnet();
  alice = await launchExtension();
  popup = await alice.open('popup.html');
  await startGame(popup);
  game = await latestGame(fhe);
  await playWord(popup, 'books');
  bob = await launchExtension();
  bobPage = await bob.open('permits.html');
});
afterAll(async () => {
  await Promise.all([alice?.browser.close(), bob?.browser.close()]);
  await fhe?.stop();
  rmSync(folder, { recursive: true });
});

async function upload(page, label, contents) {
  const path = join(folder, `${crypto.randomUUID()}.json`);
  writeFileSync(path, contents);
  await (await field(page, label)).uploadFile(path);
}

async function unsealAsBob() {
  await press(bobPage, 'Tools');
  await waitForText(bobPage, 'Received from', 'option');
  await fill(bobPage, { Handle: (await game.board()).rows[0].pad }, UNSEAL);
  await press(bobPage, 'Unseal');
}

test('the popup links to the permits, where sharing says what it opens and gives text and a file', async () => {
  await press(popup, 'Permits');
  alicePage = await (await alice.browser.waitForTarget((target) => target.url().endsWith('/permits.html'))).page();
  alicePage.setDefaultTimeout(popup.getDefaultTimeout());
  await alicePage.setViewport({ width: 1100, height: 800 });
  await waitForText(alicePage, 'Own, used by the game', 'main');
  await press(alicePage, 'Share');
  await waitForText(alicePage, SOLO_ALONE, DIALOG);
  for (const [scope, notice] of [
    ['everything', 'opens all of your ciphertexts, in every contract'],
    ['whole-game', 'opens your Dailies, Challenges and races'],
    ['game', SOLO_ALONE],
  ]) {
    await fill(alicePage, { Opens: scope }, DIALOG);
    await waitForText(alicePage, notice, DIALOG);
  }
  await submit(alicePage, { "Recipient's address": '0x12', Name: NAME }, 'Sign permit', '40 hexadecimal digits');
  expect(await accessibilityFaults(alicePage)).toEqual([]);

  await submit(alicePage, { "Recipient's address": await activeAddress(bobPage) }, 'Sign permit', 'Signed');
  shared = await valueIn(alicePage, 'Permit');
  const saving = savedFile(alicePage);
  await press(alicePage, 'Save as file');
  expect(await saving).toEqual({ name: 'permit-img-src-x-onerror-alert-1-bob.json', text: shared });
  await press(alicePage, 'Done');
});

test('renewing a share states its scope, and a renewal for an hour leaves it listed for its first week', async () => {
  await expand(alicePage, NAME);
  await press(alicePage, 'Renew');
  expect(await waitForText(alicePage, SOLO_ALONE, DIALOG)).not.toContain('every contract');
  await submit(alicePage, { Expires: '3600' }, 'Sign permit', 'Renewed');
  await press(alicePage, 'Done');
  expect(await waitForText(alicePage, 'Shared out to', '.permit')).toContain('Active');
});

test('a permit is imported by drop, refused again by file or paste, and its name stays text', async () => {
  await dropFile(bobPage, Buffer.from(`\ufeff${shared}`, 'utf16le'));
  await bobPage.waitForFunction(() => document.querySelector('textarea')?.value.includes('issuerSignature'));
  await submit(bobPage, {}, 'Sign and import', `Imported "${NAME}"`);

  await press(bobPage, 'Import');
  await submit(bobPage, { Permit: 'hello' }, 'Sign and import', 'not a permit');
  await upload(bobPage, 'Or a file', ' '.repeat(1_000_001));
  await waitForText(bobPage, 'over 1 MB', '[role="alert"]');
  await upload(bobPage, 'Or a file', shared);
  await bobPage.waitForFunction(() => document.querySelector('textarea').value.includes('issuerSignature'));
  await upload(bobPage, 'Or a file', Buffer.of(0x7b, 0xe9, 0x7d));
  await submit(bobPage, {}, 'Sign and import', 'not UTF-8 or UTF-16');
  expect([await valueIn(bobPage, 'Permit'), (await bobPage.$$('[role="alert"]')).length]).toEqual(['', 1]);
  await upload(bobPage, 'Or a file', shared);
  await bobPage.waitForFunction(() => document.querySelector('textarea').value.includes('issuerSignature'));
  await submit(bobPage, {}, 'Sign and import', 'already have this permit');
  await press(bobPage, 'Cancel');
  expect([
    await bobPage.$$eval('.permit bdi', (names) => names.map((name) => name.textContent)),
    await bobPage.$('main img'),
  ]).toEqual([[NAME], null]);
});

test("the recipient unseals a handle, and watches the issuer's board live", async () => {
  await unsealAsBob();
  await waitForText(bobPage, `${await fhe.readRaw((await game.board()).rows[0].pad)}`, `${UNSEAL} dd`);
  expect(await accessibilityFaults(bobPage)).toEqual([]);

  await press(bobPage, 'Permits');
  await expand(bobPage, NAME);
  expect(await accessibilityFaults(bobPage)).toEqual([]);
  await press(bobPage, 'Watch their board');
  await waitForRows(bobPage, 1);
  await popup.bringToFront();
  const rows = await playWord(popup, 'cakes');
  expect([await waitForRows(bobPage, 2), await accessibilityFaults(bobPage)]).toEqual([rows, []]);
});

test('a Daily stays hidden from the watcher, who sees Solo again at its next guess', async () => {
  await press(popup, 'Daily');
  await press(popup, "Play today's word");
  await waitUntilReady(popup);
  await waitForText(bobPage, 'They are playing in Daily mode, and this permit does not open that board');
  expect(await readRows(bobPage)).toEqual([]);
  await press(popup, 'Solo');
  await waitForRows(popup, 2);
  const rows = await playWord(popup, 'hills');
  expect(await waitForRows(bobPage, 3)).toEqual(rows);
});

test('once it is revoked, the board closes and the decryption service refuses', async () => {
  await alicePage.bringToFront();
  await expand(alicePage, NAME);
  await press(alicePage, 'Delete');
  await waitForText(alicePage, 'Deleting is not revoking', DIALOG);
  await press(alicePage, 'Cancel');
  await press(alicePage, 'Revoke');
  await waitForText(alicePage, 'What was already read stays read', DIALOG);
  await submit(alicePage, {}, 'Revoke on chain', 'Revoked');

  await waitForText(bobPage, 'has revoked this permit');
  await press(bobPage, 'Stop watching');
  await waitForText(bobPage, 'Revoked', '.permit');
  await unsealAsBob();
  await waitForText(bobPage, 'The decryption service refused. The issuer has revoked the permit.', '[role="alert"]');
});

test('a backup made mid-game is restored in the other browser, which plays on', async () => {
  await alicePage.goto(`${alice.origin}/options.html`);
  await waitForText(alicePage, 'No password is set', 'main');
  expect(await accessibilityFaults(alicePage)).toEqual([]);
  await press(alicePage, 'Save a backup');
  const saving = savedFile(alicePage);
  await submit(
    alicePage,
    { 'Password for the file': PASSWORD, 'The same again': PASSWORD },
    'Save file',
    'in your downloads',
  );
  backup = (await saving).text;

  await bobPage.goto(`${bob.origin}/options.html`);
  await press(bobPage, 'Restore a backup');
  await upload(bobPage, 'Backup file', backup);
  await submit(bobPage, { 'Password of the file': 'wrong horse' }, 'Restore', 'not the password');
  await submit(bobPage, { 'Password of the file': PASSWORD }, 'Restore', 'Accounts: 1. Permits: 2.');
  const restored = await bob.open('popup.html');
  await waitForRows(restored, 3);
  expect((await playWord(restored, 'ducks')).map(({ word }) => word)).toEqual(['books', 'cakes', 'hills', 'ducks']);
});

test('values of every type are encrypted into arguments that a contract admits', async () => {
  const values = ['true', '255', '65535', '0x2a', '5', `${2n ** 128n - 1n}`, game.player];
  await alicePage.goto(`${alice.origin}/permits.html#tools`);
  for (const [index, type] of COFHE_TYPES.entries()) {
    if (index > 0) await press(alicePage, 'Add a value');
    await fill(alicePage, { [`Type ${index + 1}`]: type, [`Value ${index + 1}`]: values[index] });
  }
  const probe = await fhe.deploy(await fhe.createAccount(), 'FheProbe');
  await fill(alicePage, { 'Contract address': probe.address });
  await waitForText(alicePage, '409 of 2,048 bits', 'main');
  await press(alicePage, 'Encrypt');
  await waitForText(alicePage, 'Prove', '[aria-current="step"]');

  const batch = JSON.parse(await valueIn(alicePage, 'Argument 1: (uint256,uint8,uint8)[]'));
  const signature = JSON.parse(await valueIn(alicePage, 'Argument 2: bytes'));
  await fhe.chain.reader.simulateContract({
    ...probe,
    account: game.player,
    functionName: 'admit',
    args: [batch, game.player, signature],
  });
  expect(await Promise.all(batch.map(([handle]) => fhe.readRaw(handle)))).toEqual([1n, ...values.slice(1).map(BigInt)]);
});

test('no secret is stored in the clear, in storage.local or IndexedDB', async () => {
  const stored = await alicePage.evaluate(`(async () => {
    const result = (request) => new Promise((resolve) => { request.onsuccess = () => resolve(request.result); });
    const databases = [];
    for (const { name } of await indexedDB.databases()) {
      const database = await result(indexedDB.open(name));
      for (const store of database.objectStoreNames) databases.push(await result(database.transaction(store).objectStore(store).getAll()));
    }
    return { local: await chrome.storage.local.get(null), databases, key: (await chrome.storage.session.get('vaultKey')).vaultKey };
  })()`);
  const { rows, pad } = await game.board();
  const pads = await Promise.all([...rows.map((row) => row.pad), pad.handle].map((handle) => fhe.readRaw(handle)));
  const { accounts, permits } = currentData(await readBackup(backup, PASSWORD));
  const keys = [
    accounts.list[0].privateKey.slice(2),
    ...permits.list.map(({ sealingKey }) => sealingKey.privateKey),
    stored.key,
  ];
  expect([pads.length, stored.databases.length, keys.length]).toEqual([5, 1, 4]);

  const everything = JSON.stringify([stored.local, stored.databases, backup]);
  const encodings = (hex) => [hex, Buffer.from(hex, 'hex').toString('base64')];
  expect([...keys.slice(0, -1).flatMap(encodings), stored.key].filter((secret) => everything.includes(secret))).toEqual(
    [],
  );
  // A short secret can occur within ciphertext by chance, so it is looked for as a value of its own.
  const values = new Set(everything.split(/[^\w+/=]+/));
  expect(['books', 'cakes', ...pads.map(String)].filter((secret) => values.has(secret))).toEqual([]);
});

test('with a password, the auto-lock hides every page until it is entered', async () => {
  await alicePage.goto(`${alice.origin}/options.html`);
  await press(alicePage, 'Set a password');
  await submit(alicePage, { 'New password': PASSWORD, 'The same again': 'a slip' }, 'Save password', 'differ');
  await submit(alicePage, { 'The same again': PASSWORD }, 'Save password', 'now encrypted');
  await press(alicePage, 'Export key');
  await fill(alicePage, { Password: PASSWORD }, DIALOG);
  await press(alicePage, 'Show the key');
  expect(await valueIn(alicePage, 'Private key')).toMatch(/^0x[0-9a-f]{64}$/);

  // Brings forward the alarm that the extension set, and fails if it set none.
  await alicePage.evaluate(async () =>
    chrome.alarms.create((await chrome.alarms.get('lock')).name, { when: Date.now() }),
  );
  for (const page of [alicePage, popup]) await waitForText(page, 'FHEordle is locked', 'h2');
  expect([
    await alicePage.$(DIALOG),
    await readRows(popup),
    await accessibilityFaults(alicePage),
    await accessibilityFaults(popup),
  ]).toEqual([null, [], [], []]);

  await fill(popup, { Password: 'wrong horse' });
  await press(popup, 'Unlock');
  await waitForText(popup, 'not the password', '[role="alert"]');
  await fill(popup, { Password: PASSWORD });
  await popup.keyboard.press('Enter');
  await waitUntilReady(popup);
  expect([(await waitForRows(popup, 4)).length, await alicePage.$(DIALOG)]).toEqual([4, null]);
});
