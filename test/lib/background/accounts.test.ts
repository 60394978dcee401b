// What keeps an account's key from being lost, and from lying on disk under the empty password.

import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { LAYOUT } from '../../../lib/background/state/layout';
import { MIGRATIONS } from '../../../lib/background/state/migrations';
import { Vault } from '../../../lib/vault/vault';
import { startBackground } from '../../support/background';
import { startFheChain } from '../../support/fhe-chain';
import { memoryArea } from '../../support/memory-area';

const PASSWORD = 'correct horse';

let fhe, builtIn;
beforeAll(async () => {
  fhe = await startFheChain();
  builtIn = { deployment: { ...fhe.deployment, name: 'Testnet', tier: null } };
});
afterAll(() => fhe.stop());

async function started(overrides) {
  const app = startBackground(fhe, overrides);
  await app.settle();
  return app;
}

async function startedWithPassword(overrides) {
  const app = await started(overrides);
  await app.act('changePassword', { current: '', next: PASSWORD });
  return app;
}

const backupOf = (app) => app.ask('createBackup', { vaultPassword: PASSWORD, password: PASSWORD });
const addressesIn = async (app, list = 'listAccounts') => (await app.ask(list)).map(({ address }) => address);

/** Returns a disk that keeps all that was ever written, as a browser's log may, and what no password finds in it. */
function watchedDisk() {
  const local = memoryArea();
  const versions = [];
  local.beforeSet = (changes) => versions.push(structuredClone({ ...local.items, ...changes }));
  async function exposedAddresses() {
    const found = [];
    for (const items of versions.filter(({ vault }) => !vault.hasPassword)) {
      const vault = new Vault({ layout: LAYOUT, local: memoryArea(items), session: memoryArea() });
      await vault.load();
      const networks = Object.values(vault.state.networks);
      found.push(...networks.flatMap(({ accounts }) => accounts.list.map(({ address }) => address)));
    }
    return found;
  }
  return { local, exposedAddresses };
}

describe('where a password is required', () => {
  test('a package makes its account only after the password is set, and takes no other before', async () => {
    const { local, exposedAddresses } = watchedDisk();
    const app = await started({ builtIn, local });
    for (const input of [{}, { privateKey: '1'.repeat(64) }])
      await expect(app.ask('addAccount', input)).rejects.toThrow('Set a password');
    expect(await app.settle()).toMatchObject({ needsPassword: true, account: null });
    const view = await app.act('changePassword', { current: '', next: PASSWORD });
    expect(view).toMatchObject({ account: { name: 'Player 1' }, trouble: null });
    expect(await exposedAddresses()).toEqual([]);
  });

  test("a backup's keys are stored only under a password, which is the file's if there was none", async () => {
    const owner = await startedWithPassword({ builtIn });
    const { local, exposedAddresses } = watchedDisk();
    const app = await started({ local });
    const outcome = await app.ask('restoreBackup', { text: await backupOf(owner), password: PASSWORD });
    expect(outcome).toMatchObject({ accounts: 1, tookPassword: true });
    expect(await exposedAddresses()).not.toContain(owner.address());
    await app.background.vault.checkPassword(PASSWORD);
  });
});

describe('an account that is removed', () => {
  let app, address;
  async function removeFirst() {
    app = await startedWithPassword();
    address = app.address();
    await app.act('addAccount');
    await app.act('removeAccount', { address });
  }

  test('shows its balance, and comes back with its ETH and its unfinished game', async () => {
    app = await started();
    address = app.address();
    await app.act('newGame');
    await app.guess('books');
    await app.act('addAccount');
    const [{ balance }] = await app.ask('listAccounts');
    await app.act('removeAccount', { address });
    expect(await addressesIn(app)).not.toContain(address);
    expect(await app.ask('listRemovedAccounts')).toMatchObject([{ name: 'Player 1', address, balance }]);
    expect((await app.act('addAccount')).account.name).toBe('Player 3');

    await app.act('bringBackAccount', { address });
    await app.act('selectAccount', { address });
    expect((await app.guess('cakes')).game.rows).toMatchObject([{ word: 'books' }, { word: 'cakes' }]);
    expect(await app.ask('listRemovedAccounts')).toEqual([]);
  });

  test('travels in a backup, and is erased only once its name is typed', async () => {
    await removeFirst();
    const other = await started();
    await other.act('restoreBackup', { text: await backupOf(app), password: PASSWORD });
    expect(await addressesIn(other, 'listRemovedAccounts')).toEqual([address]);

    await expect(app.ask('eraseAccount', { address, name: '' })).rejects.toThrow('type "Player 1"');
    await app.act('eraseAccount', { address, name: 'Player 1' });
    expect(JSON.stringify(app.background.vault.state)).not.toContain(address);
  });

  test('is listed once when its key is imported, or a backup that lists it is restored', async () => {
    await removeFirst();
    const { privateKey } = app.data().accounts.removed[0];
    const second = app.address();
    expect((await app.act('addAccount', { privateKey })).account).toMatchObject({ name: 'Player 1', address });
    const text = await backupOf(app);
    await app.act('removeAccount', { address: second });
    await app.act('restoreBackup', { text, password: PASSWORD });
    expect([await addressesIn(app), await addressesIn(app, 'listRemovedAccounts')]).toEqual([[address, second], []]);
  });
});

describe('data that was set aside', () => {
  let address, text;
  beforeAll(async () => {
    const app = await startedWithPassword();
    await app.act('newGame');
    await app.guess('books');
    address = app.address();
    await app.act('lock');
    await app.act('startOver');
    [{ text }] = await app.ask('listSetAside');
  });

  test('by Start over is restored with its password, with its game', async () => {
    const app = await started();
    await expect(app.ask('restoreBackup', { text, password: 'wrong horse' })).rejects.toThrow('not the password');
    const view = await app.act('restoreBackup', { text, password: PASSWORD });
    expect(view).toMatchObject({ account: { address }, game: { rows: [{ word: 'books' }] }, notices: [] });
  });

  test('gives up what can be read, and says what cannot', async () => {
    const app = await started();
    const damaged = JSON.stringify({ ...JSON.parse(text), 'vault.history.0.0': 'junk' });
    expect(await app.act('restoreBackup', { text: damaged, password: PASSWORD })).toMatchObject({
      account: { address },
      notices: [expect.stringContaining('(history) could not be read')],
    });
  });

  test('is called damaged if it is cut short', async () => {
    const app = await started();
    for (const part of [text.slice(0, 300), text.slice(text.indexOf('"vault.history.0.0"'))])
      await expect(app.ask('restoreBackup', { text: part, password: PASSWORD })).rejects.toThrow('cut short');
  });

  test('with no password is encrypted under the first one that is set', async () => {
    const first = await started();
    const local = memoryArea({ ...structuredClone(first.platform.local.items), 'vault.history.0.0': 'junk' });
    const app = await started({ local });
    const other = await started();
    const restore = async (password) =>
      other.ask('restoreBackup', { text: (await app.ask('listSetAside'))[0].text, password });
    await expect(restore(PASSWORD)).rejects.toThrow('Leave the password empty');
    expect((await restore('')).accounts).toBe(1);
    await app.act('changePassword', { current: '', next: PASSWORD });
    await expect(restore('')).rejects.toThrow('not the password');
    expect((await restore(PASSWORD)).accounts).toBe(1);
  });
});

test('the web page offers an address for funds only once a backup with that key has been shown to it', async () => {
  const page = await startedWithPassword({ isWebPage: true });
  const older = await backupOf(page);
  const first = page.address();
  await page.act('addAccount');
  const address = page.address();
  const fundable = async () => (await page.ask('listAccounts')).map(({ isFundable }) => isFundable);
  const text = await backupOf(page);
  const check = (given, password = PASSWORD) => page.ask('checkBackup', { address, text: given, password });

  await expect(check(older)).rejects.toThrow('does not have this account');
  await expect(check(text.slice(0, -200))).rejects.toThrow('cut short');
  await expect(check(text, 'wrong horse')).rejects.toThrow('not the password');
  await page.act('restoreBackup', { text, password: PASSWORD, isKeptHere: true });
  expect(await fundable()).toEqual([false, false]);

  await page.act('restoreBackup', { text: older, password: PASSWORD });
  expect([await fundable(), await page.ask('checkFundable', { address: first })]).toEqual([[true, false], true]);
  await check(`Here it is:\n${text.replaceAll('"', '“').replace(/.{60}/g, '$&\n')}\nSent from my phone`);
  expect(await fundable()).toEqual([true, true]);
});

test("limits that were still version 3's defaults follow the chain, and those that the player chose stay", () => {
  const spendingWith = (day) => ({ spending: { limits: { tip: '10000000000', step: '100000000000000000', day } } });
  const migrated = MIGRATIONS[2]({
    ...spendingWith('1000000000000000000'),
    networks: { shelf: { other: spendingWith('2000000000000000000') } },
  });
  expect([migrated['spending.1'].value.limits, migrated['spending.0'].value.limits]).toEqual([
    {},
    { day: '2000000000000000000' },
  ]);
});
