import { generatePrivateKey, privateKeyToAddress } from 'viem/accounts';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { mergeBackup, readBackup } from '../../../lib/background/state/backup';
import { emptyState } from '../../../lib/background/state/state';
import { BUILD_ID } from '../../../lib/background/updates/build-id';
import { startBackground } from '../../support/background';
import { startFheChain } from '../../support/fhe-chain';

const PASSWORD = 'correct horse';

let fhe;
beforeAll(async () => {
  fhe = await startFheChain();
});
afterAll(() => fhe.stop());

async function started(overrides) {
  const app = startBackground(fhe, overrides);
  await app.settle();
  return app;
}

describe('a backup', () => {
  let first, text;
  beforeAll(async () => {
    first = await started();
    await first.act('newGame');
    await first.guess('books');
    text = await first.ask('createBackup', { vaultPassword: '', password: PASSWORD });
  });

  test('goes on mid-game in another profile, which keeps its own account and shares no pad', async () => {
    const second = await started();
    const own = second.address();
    await second.act('restoreBackup', { text, password: PASSWORD });
    await second.act('restoreBackup', { text, password: PASSWORD });
    expect((await second.ask('listAccounts')).map(({ address }) => address)).toEqual([own, first.address()]);
    expect(second.data().permits).toEqual(first.data().permits);

    const { pad } = await first.board();
    await second.guess('cakes');
    expect((await first.board()).rows[1].pad).not.toBe(pad.handle);
    for (const app of [first, second])
      expect((await app.settle()).game.rows.map(({ word }) => word)).toEqual(['books', 'cakes']);
  });

  test.each([
    { here: 5, saved: 0, kept: 5 },
    { here: 5, saved: 60, kept: 5 },
    { here: 60, saved: 5, kept: 5 },
    { here: 0, saved: 60, kept: 60 },
    { here: 0, saved: 0, kept: 0 },
  ])('with a lock of $saved minutes leaves one of $here at $kept, where 0 is none', ({ here, saved, kept }) => {
    const [state, backup] = [here, saved].map((autoLockMinutes) => {
      const empty = emptyState();
      return { ...empty, settings: { ...empty.settings, autoLockMinutes } };
    });
    backup.settings.hardMode = true;
    mergeBackup(state, backup, []);
    expect(state.settings).toMatchObject({ autoLockMinutes: kept, hardMode: true });
  });

  test('reads the same with its numbers in quotes, or "> " before each line', async () => {
    for (const form of [text.replace(/: (\d+)/g, ': "$1"'), text.replace(/^/gm, '> ')])
      expect(await readBackup(form, PASSWORD)).toEqual(await readBackup(text, PASSWORD));
  });

  test.each([
    ['wrapped, and then put on one line', () => text.replace(/.{72}/g, '$& ').replaceAll('\n', ' ')],
    ['in German quotation marks', () => text.replace(/"([^"]*)"/g, '„$1“')],
    ['in French quotation marks', () => text.replace(/"([^"]*)"/g, '«\u00a0$1\u00a0»')],
    ['with soft hyphens and marks of direction', () => text.replace(/\w{50}/g, '$&\u00ad').replace(/^/gm, '\u200e')],
    ['in several messages', () => text.replace(/.{1000}/gs, '$&\n\n')],
    ['twice', () => text + text],
  ])('reads the same when it is pasted %s', async (_, paste) => {
    expect(await readBackup(paste(), PASSWORD)).toEqual(await readBackup(text, PASSWORD));
  });

  test.each(['[', '{"a":', '0,'])('that is nothing but %s is refused without being parsed', async (mark) => {
    const parse = vi.spyOn(JSON, 'parse');
    onTestFinished(() => parse.mockRestore());
    await expect(readBackup(`{"a":[${mark.repeat(1e6)}]}`, PASSWORD)).rejects.toThrow('not a FHEordle backup');
    expect(parse.mock.calls.filter(([given]) => given.length > 1e6)).toHaveLength(0);
  });

  test.each([
    ['a wrong password', () => text, 'wrong horse', 'not the password of this backup'],
    [
      'a changed character',
      () => text.replace(/("data": ".{40})(.)/, (_, start, one) => start + (one === 'A' ? 'B' : 'A')),
      PASSWORD,
      'damaged',
    ],
    ['a file cut short', () => text.slice(0, text.length / 2), PASSWORD, 'damaged'],
    ['its first half gone', () => text.slice(text.length / 2), PASSWORD, 'damaged'],
    ['a weakened key derivation', () => text.replace('600000', '1'), PASSWORD, 'damaged'],
    ['a newer version', () => text.replace(/"version": \d+/, '"version": 99'), PASSWORD, 'newer FHEordle'],
    ['another kind of file', () => '{"name": "permit"}', PASSWORD, 'not a FHEordle backup'],
  ])('with %s changes nothing', async (_, make, password, message) => {
    const app = await started();
    const before = structuredClone(app.platform.local.items);
    await expect(app.ask('restoreBackup', { text: make(), password })).rejects.toThrow(message);
    expect(app.platform.local.items).toEqual(before);
  });
});

test('a key is imported as people paste it, once, and is exported only with the password', async () => {
  const app = await started();
  const privateKey = generatePrivateKey();
  await app.act('addAccount', { privateKey: ` "${privateKey.slice(2).toUpperCase()}"\n` });
  const address = privateKeyToAddress(privateKey);
  expect(app.address()).toBe(address);
  for (const [bad, message] of [
    [privateKey, 'already here'],
    ['0x1234', '64 hexadecimal'],
    ['0'.repeat(64), 'outside the range'],
    ['word '.repeat(12), 'recovery phrase'],
  ]) {
    await expect(app.ask('addAccount', { privateKey: bad })).rejects.toThrow(message);
  }

  await app.ask('changePassword', { current: '', next: PASSWORD });
  await expect(app.ask('exportAccountKey', { address, password: '' })).rejects.toThrow('not the password');
  await expect(app.ask('createBackup', { vaultPassword: '', password: PASSWORD })).rejects.toThrow('not the password');
  expect(await app.ask('exportAccountKey', { address, password: PASSWORD })).toBe(privateKey);
});

test('an account that is low on funds is flagged, topped up, and removed only while not in use', async () => {
  const app = await started();
  const address = app.address();
  await expect(app.ask('removeAccount', { address })).rejects.toThrow('Switch to another first');
  await app.act('addAccount');
  await fhe.chain.provider.request({ method: 'hardhat_setBalance', params: [address, '0x1'] });
  expect((await app.ask('listAccounts')).map(({ balance }) => balance.isLow)).toEqual([true, false]);
  await app.ask('topUpAccount', { address });
  expect((await app.ask('listAccounts'))[0].balance).toEqual({ ether: '10', isLow: false });
  await app.ask('removeAccount', { address });
  expect(await app.ask('listAccounts')).toMatchObject([{ name: 'Player 2' }]);
});

test('locking mid-guess hides everything, and unlocking finishes the guess', async () => {
  const app = await started();
  await app.ask('changePassword', { current: '', next: PASSWORD });
  const { id } = (await app.act('newGame')).game;
  await app.ask('saveDraft', { ...app.row(), letters: 'books' });
  await app.ask('guess', { ...app.row(), word: 'books' });
  await app.act('lock');
  expect(app.platform.session.items).toEqual({
    view: { build: BUILD_ID, revision: expect.any(Number), view: { vault: 'locked', appearance: expect.any(Object) } },
    // A nonce is no secret, since it goes on chain with the next call.
    padNonces: { [id]: expect.any(Number) },
  });
  await expect(app.ask('listPermits')).rejects.toThrow('locked');
  expect((await app.act('unlock', { password: PASSWORD })).game.rows).toMatchObject([{ word: 'books' }]);
});

test('what the player does puts off the auto-lock, and what a page polls does not', async () => {
  const lockAfter = vi.fn();
  const app = await started({ lockAfter });
  await app.ask('changePassword', { current: '', next: PASSWORD });
  await app.ask('setSettings', { autoLockMinutes: 5 });
  for (const passive of ['poll', 'listPermits', 'listAccounts', 'checkPermits']) await app.ask(passive);
  expect(lockAfter.mock.calls).toEqual([[15], [5]]);
  await app.ask('noteActivity');
  expect(lockAfter.mock.calls).toEqual([[15], [5], [5]]);
});

test('a chain other than the devnet is refused until there is a password', async () => {
  const { chainId } = fhe.deployment;
  fhe.deployment.chainId = 11155111;
  const app = await started();
  expect([(await app.settle()).trouble.message, app.data().seats]).toEqual([
    expect.stringContaining('Set a password'),
    [],
  ]);
  await app.act('changePassword', { current: '', next: PASSWORD });
  expect(await app.settle()).toMatchObject({ trouble: null, account: { isLowOnFunds: true } });
  fhe.deployment.chainId = chainId;
});
