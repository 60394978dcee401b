// What a shared permit opens, and for how long. These tests run on every host that can limit a permit.

import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { readChainTime } from '../../../lib/chain/node/chain-time';
import { removePermits } from '../../../lib/permits/lookup';
import { permitStatus } from '../../../lib/permits/status';
import { startBackground } from '../../support/background';
import { startFheChain } from '../../support/fhe-chain';

const HOUR = 3600;
const DAY = 24 * HOUR;
const WHOLE_GAME = { kind: 'whole-game' };

let fhe, alice, bob, soloRow, dailyRow;
beforeAll(async () => {
  fhe = await startFheChain({ answers: ['crane'] });
  alice = startBackground(fhe);
  await alice.act('newGame');
  soloRow = await play('books');
  await alice.act('playDaily');
  dailyRow = await play('cakes');
});
beforeEach(async () => {
  bob = startBackground(fhe);
  await bob.settle();
});
afterAll(() => fhe.stop());

/** Has Alice guess, and returns the handle of the row's pad. */
async function play(word) {
  await alice.guess(word);
  return (await alice.board()).rows.at(-1).pad;
}

/** Has Bob import one of Alice's shares, and returns the id of his copy. */
async function send(id) {
  await bob.ask('importPermit', { text: await alice.ask('exportPermit', { id }) });
  return bob.data().permits.list.at(-1).id;
}

async function share(terms = {}) {
  const id = await alice.ask('createPermit', {
    name: 'For Bob',
    lifetime: 30 * DAY,
    recipient: bob.address(),
    ...terms,
  });
  return { id, copy: await send(id) };
}

/** Alice's shares with this test's Bob, newest first, as her page lists them after it has asked the chain. */
async function shares() {
  await alice.ask('checkPermits');
  const now = await readChainTime(fhe.network);
  return (await alice.ask('listPermits'))
    .flatMap(({ permits }) => permits)
    .filter(({ recipient }) => recipient === bob.address())
    .map((permit) => ({ ...permit, status: permitStatus(permit, now) }));
}

const unseal = async (permit, handle) => BigInt((await bob.ask('unsealHandle', { permit, handle })).value);

describe('a share', () => {
  let secrets;
  beforeAll(async () => {
    await alice.ask('createChallenge', { word: 'stone' });
    const factory = await fhe.contractAt('FHEordleFactory', fhe.deployment.contracts.factory);
    const [challenge] = await factory.read('challengesOf', alice.address(), 0n, 1n);
    const { word } = await (await fhe.contractAt('FHEordle', challenge)).read('getGame');
    await alice.act('startRace', { name: 'Alice' });
    secrets = [dailyRow, word, await play('ducks')];
  });

  test("by default opens a Solo row, but no row of a Daily or a race, and no Challenge's word", async () => {
    const { copy } = await share();
    expect(await unseal(copy, soloRow)).toBe(await fhe.readRaw(soloRow));
    for (const handle of secrets) await expect(unseal(copy, handle)).rejects.toThrow('The decryption service refused');
    expect(await shares()).toMatchObject([{ reach: { soloBoards: true, gamesWithOthers: false, otherValues: false } }]);
  });

  test('opens them all when the whole game is chosen, and keeps that scope when it is renewed', async () => {
    const { id } = await share({ scope: WHOLE_GAME });
    const copy = await send(await alice.ask('renewPermit', { id, lifetime: 40 * DAY }));
    for (const handle of [...secrets, soloRow]) expect(await unseal(copy, handle)).toBe(await fhe.readRaw(handle));
    expect(await shares()).toMatchObject([{ reach: { soloBoards: true, gamesWithOthers: true, otherValues: false } }]);
  });
});

test('a watcher follows the player between games, and is told of a board that the permit does not open', async () => {
  const [narrow, wide] = [await share(), await share({ scope: WHOLE_GAME })];
  const seen = {};
  async function watch({ copy }) {
    seen[copy] = await bob.ask('spectate', { permit: copy, seen: seen[copy] ?? null });
    const { mode, isHidden, rows } = seen[copy];
    return { mode, isHidden, words: rows.map(({ word }) => word) };
  }

  await alice.act('selectMode', { mode: 'daily' });
  await play('hills');
  expect(await watch(wide)).toEqual({ mode: 'daily', isHidden: false, words: ['cakes', 'hills'] });
  expect(await watch(narrow)).toEqual({ mode: 'daily', isHidden: true, words: [] });

  await alice.act('selectMode', { mode: 'solo' });
  await play('bulky');
  for (const permit of [narrow, wide])
    expect(await watch(permit)).toEqual({ mode: 'solo', isHidden: false, words: ['books', 'bulky'] });
});

describe('the list shows a share as live for as long as a copy of it reads', () => {
  const reads = (copy, handle = soloRow) =>
    unseal(copy, handle).then(
      () => true,
      (error) => (/expired|revoked/.test(error.message) ? false : Promise.reject(error)),
    );

  test('after it is renewed, twice, to end in a minute', async () => {
    const { id, copy } = await share();
    const once = await alice.ask('renewPermit', { id, lifetime: 60 });
    const renewed = await alice.ask('renewPermit', { id: once, lifetime: 60 });
    await fhe.travel(2 * HOUR);
    // Where a share is kept on chain, renewing it shortens every copy.
    if (fhe.network.host.traits.sharesByTransaction) {
      expect([await reads(copy), await shares()]).toMatchObject([false, [{ status: 'expired' }]]);
      return;
    }
    await alice.ask('removeExpiredPermits');
    expect([await reads(copy), await shares()]).toMatchObject([true, [{ id: renewed, status: 'active' }]]);
    await alice.ask('revokePermit', { id: renewed });
    expect([await reads(copy), await shares()]).toMatchObject([false, [{ status: 'revoked' }]]);
  });

  test.each([
    ['revoked', (id) => alice.ask('revokePermit', { id })],
    ['revoked with all the others', () => alice.ask('revokeAllPermits', { issuer: alice.address() })],
    ['past its expiry', () => fhe.travel(3 * HOUR)],
  ])('after it is deleted, until it is %s', async (_, end) => {
    const { id, copy } = await share({ lifetime: 2 * HOUR });
    await alice.ask('deletePermit', { id });
    expect([await reads(copy), await shares()]).toMatchObject([true, [{ id, isDeleted: true, status: 'expiring' }]]);
    await end(id);
    expect([await reads(copy), await shares()]).toEqual([false, []]);
  });

  test('after another share with the same friend is revoked', async () => {
    const [narrow, wide] = [await share(), await share({ scope: WHOLE_GAME })];
    await alice.ask('revokePermit', { id: narrow.id });
    expect([await reads(wide.copy, dailyRow), await shares()]).toMatchObject([
      true,
      [{ status: 'active' }, { status: 'revoked' }],
    ]);
    await alice.ask('revokePermit', { id: wide.id });
    expect(await reads(wide.copy, dailyRow)).toBe(false);
  });

  test('or can still revoke it, if the vault has no record of its earlier copies', async () => {
    const { id, copy } = await share();
    // This is how a share was stored before its copies were recorded, with an expiry that the first copy outlasts.
    const expiration = (await readChainTime(fhe.network)) - 1;
    await alice.change(({ permits }) => {
      Object.assign(permits.list.at(-1), { expiration, lastExpiry: undefined });
    });
    await alice.ask('removeExpiredPermits');
    const isOnChain = fhe.network.host.traits.sharesByTransaction;
    expect([await reads(copy), await shares()]).toMatchObject([
      true,
      [isOnChain ? { status: 'active' } : { mayHaveLaterCopy: true }],
    ]);
    await alice.ask('revokePermit', { id });
    expect([await reads(copy), await shares()]).toMatchObject([
      false,
      [{ status: 'revoked', mayHaveLaterCopy: false }],
    ]);
  });
});

test('Revoke all ends a share that this device does not know, and the game goes on', async () => {
  const { id, copy } = await share({ scope: WHOLE_GAME });
  await alice.change((state) => removePermits(state, (permit) => permit.id === id));
  await alice.ask('revokeAllPermits', { issuer: alice.address() });
  for (const handle of [soloRow, dailyRow]) await expect(unseal(copy, handle)).rejects.toThrow('revoked');
  await alice.act('selectMode', { mode: 'solo' });
  expect((await alice.guess('ducks')).game.rows.at(-1).word).toBe('ducks');
});
