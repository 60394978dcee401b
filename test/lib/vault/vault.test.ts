import { describe, expect, test } from 'vitest';
import { currentData } from '../../../lib/background/state/current';
import { LAYOUT } from '../../../lib/background/state/layout';
import { ensureNetworkData } from '../../../lib/background/state/network-data';
import { Vault } from '../../../lib/vault/vault';
import { createPlayAccount } from '../../../lib/wallet/account';
import { memoryArea } from '../../support/memory-area';

const account = createPlayAccount([]);

async function open(local, { session = memoryArea(), migrations: later = [] } = {}) {
  const vault = new Vault({ local, session, layout: { ...LAYOUT, migrations: [...LAYOUT.migrations, ...later] } });
  await vault.load();
  return vault;
}

async function filled(password = '') {
  const [local, session] = [memoryArea(), memoryArea()];
  const vault = await open(local, { session });
  await vault.update((state) => {
    currentData(state).accounts.list.push(account);
    state.settings.autoLockMinutes = 5;
  });
  if (password) await vault.changePassword('', password);
  return { vault, local, session };
}

const setAsideIn = ({ items }) =>
  Object.entries(items)
    .filter(([name]) => name.startsWith('unreadable.'))
    .map(([, records]) => records);

test('what was saved comes back after a restart, and is not stored in the clear', async () => {
  const { local } = await filled();
  expect(currentData((await open(local)).state).accounts.list).toEqual([account]);
  expect(JSON.stringify(local.items)).not.toContain(account.privateKey.slice(2));
  expect(local.items.vault).toMatchObject({ version: 4, derivation: { rounds: 600_000 } });
});

test('changes made at once are all kept', async () => {
  const { vault, local } = await filled();
  await Promise.all(Array.from({ length: 20 }, (_, n) => vault.update((state) => state.notices.push(`${n}`))));
  expect((await open(local)).state.notices).toHaveLength(20);
});

test('a change writes only the sections that it touched', async () => {
  const { vault, local } = await filled();
  const written = [];
  local.beforeSet = (changes) => written.push(...Object.keys(changes));
  await vault.update((state) => state.notices.push('hello'));
  await vault.update(() => undefined);
  expect(written).toEqual(['vault.notices']);
});

test('archiving a game writes as little after 2,000 games as after 20', async () => {
  const ending = { result: 'won', word: 'crane', counts: true, minted: false, settled: true };
  const game = {
    deployment: 'x',
    player: account.address,
    address: account.address,
    mode: 'solo',
    number: null,
    rows: [],
    ending,
  };
  async function bytesAfter(games) {
    const { vault, local } = await filled();
    await vault.update((state) => {
      currentData(state).history = Array.from({ length: games }, (_, position) => ({ ...game, position }));
    });
    let bytes = 0;
    local.beforeSet = (changes) => {
      bytes += JSON.stringify(changes).length;
    };
    await vault.update((state) => currentData(state).history.push({ ...game, position: games }));
    expect(currentData((await open(local)).state).history.map(({ position }) => position)).toEqual([
      ...Array(games + 1).keys(),
    ]);
    return bytes;
  }
  expect(await bytesAfter(2000)).toBeLessThan(1.1 * (await bytesAfter(20)));
});

test("a network's records name no network, and go when it does", async () => {
  const { vault, local } = await filled();
  const id = `1:${account.address}`;
  const names = Object.keys(local.items);
  await vault.update((state) => ensureNetworkData(state, id).accounts.list.push(account));
  expect(JSON.stringify(local.items)).not.toContain(account.address);
  expect((await open(local)).state.networks[id].accounts.list).toEqual([account]);
  await vault.update((state) => delete state.networks[id]);
  expect(Object.keys(local.items)).toEqual(names);
});

test('a failed write keeps the old state, in memory and on disk', async () => {
  const { vault, local } = await filled('old password');
  const before = structuredClone(local.items);
  local.beforeSet = () => {
    throw new Error('QUOTA_BYTES');
  };
  await expect(vault.update((state) => currentData(state).accounts.list.pop())).rejects.toThrow('could not save');
  await expect(vault.changePassword('old password', 'new password')).rejects.toThrow('could not save');
  expect([currentData(vault.state).accounts.list, local.items]).toEqual([[account], before]);
  await vault.checkPassword('old password');
});

describe('with a password', () => {
  test('it stays open across a stopped service worker, and locks with the browser', async () => {
    const { local, session } = await filled('correct horse');
    expect((await open(local, { session })).isLocked).toBe(false);
    const restarted = await open(local);
    expect(() => restarted.state).toThrow('locked');
    await expect(restarted.unlock('wrong horse')).rejects.toThrow('not the password');
    await expect(restarted.unlock('')).rejects.toThrow('not the password');
    await restarted.unlock('correct horse');
    expect(currentData(restarted.state).accounts.list).toEqual([account]);
  });

  test('locking forgets the key', async () => {
    const { vault, session } = await filled('correct horse');
    await vault.lock();
    expect(session.items).toEqual({});
    await expect(vault.update(() => undefined)).rejects.toThrow('locked');
  });

  test('a change needs the old password, which then stops working', async () => {
    const { vault, local } = await filled('first one');
    await expect(vault.changePassword('a guess', 'second one')).rejects.toThrow('not the password');
    await vault.changePassword('first one', 'caf\u00e9 au lait');
    const restarted = await open(local);
    await expect(restarted.unlock('first one')).rejects.toThrow('not the password');
    await restarted.unlock('cafe\u0301 au lait');
    expect(restarted.isLocked).toBe(false);
  });

  test('starting over keeps the locked records', async () => {
    const { local } = await filled('forgotten');
    const before = structuredClone(local.items);
    const vault = await open(local);
    await vault.startOver();
    expect([currentData(vault.state).accounts.list, setAsideIn(local)]).toEqual([[], [before]]);
  });
});

describe('data that cannot be read', () => {
  test.each([
    ['altered', (items) => ({ ...items['vault.settings'], iv: items['vault.notices'].iv })],
    ['swapped for another', (items) => items['vault.notices']],
    ['not a record', () => 'junk'],
  ])('a section that is %s is set aside and reported, and the rest opens', async (_, damage) => {
    const { local } = await filled();
    local.items['vault.settings'] = damage(local.items);
    const before = structuredClone(local.items);
    const { state } = await open(local);
    expect([currentData(state).accounts.list, state.settings.autoLockMinutes]).toEqual([[account], 15]);
    expect(state.notices).toEqual([expect.stringContaining('(settings) could not be read')]);
    await open(local);
    expect(setAsideIn(local)).toEqual([before]);
  });

  test('a vault without its header is set aside whole', async () => {
    const { local } = await filled();
    delete local.items.vault;
    const before = structuredClone(local.items);
    expect((await open(local)).state.notices).toEqual([expect.stringContaining('started afresh')]);
    expect(setAsideIn(local)).toEqual([before]);
  });
});

describe('versions', () => {
  const double = (sections) => ({
    ...sections,
    settings: { ...sections.settings, autoLockMinutes: sections.settings.autoLockMinutes * 2 },
  });
  const addOne = (sections) => ({
    ...sections,
    settings: { ...sections.settings, autoLockMinutes: sections.settings.autoLockMinutes + 1 },
  });

  test('migrations run in order, once each', async () => {
    const { local } = await filled();
    await open(local, { migrations: [double, addOne] });
    expect((await open(local, { migrations: [double, addOne] })).state.settings.autoLockMinutes).toBe(11);
    expect(local.items.vault.version).toBe(6);
  });

  test('data from a newer version is left as it is', async () => {
    const { local } = await filled();
    await open(local, { migrations: [double] });
    const before = structuredClone(local.items);
    await expect(open(local)).rejects.toThrow('newer FHEordle');
    expect(local.items).toEqual(before);
  });
});
