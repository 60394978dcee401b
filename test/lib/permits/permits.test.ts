import { createCofheClient, createCofheConfig } from '@cofhe/sdk/node';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { readChainTime } from '../../../lib/chain/node/chain-time';
import { cofheChain } from '../../../lib/fhe/cofhe/config';
import { encodeWord } from '../../../lib/game/word';
import { removePermits } from '../../../lib/permits/lookup';
import { permitStatus } from '../../../lib/permits/status';
import { startBackground } from '../../support/background';
import { inAnHour, startFheChain } from '../../support/fhe-chain';

let fhe, alice, bob, handle, unsealed;
beforeAll(async () => {
  fhe = await startFheChain();
  alice = startBackground(fhe);
  await alice.act('newGame');
  await alice.guess('books');
  handle = (await alice.board()).rows[0].pad;
  unsealed = { type: 'uint128', value: `${await fhe.readRaw(handle)}` };
});
beforeEach(async () => {
  bob = startBackground(fhe);
  await bob.settle();
});
afterEach(() => vi.useRealTimers());
afterAll(() => fhe.stop());

const listed = async (app) => (await app.ask('listPermits')).flatMap(({ permits }) => permits);
const create = (app, terms = {}) => app.ask('createPermit', { name: 'Mine', lifetime: 3600, ...terms });

async function share(terms = {}) {
  const id = await create(alice, { name: 'For Bob', recipient: bob.address().toLowerCase(), ...terms });
  return { id, text: await alice.ask('exportPermit', { id }) };
}

async function receive(text) {
  await bob.ask('importPermit', { text });
  return (await listed(bob))[0].id;
}

async function sdkClient(account) {
  const client = createCofheClient(
    createCofheConfig({ supportedChains: [cofheChain(fhe.deployment)], fheKeyStorage: null }),
  );
  await client.connect(fhe.network.reader, account.wallet);
  return client;
}

test.each([
  [{ revoked: false, expiration: 1000 + 86_401 }, 'active'],
  [{ revoked: false, expiration: 1000 + 86_400 }, 'expiring'],
  [{ revoked: false, expiration: 1000 }, 'expired'],
  [{ revoked: true, expiration: 1000 }, 'revoked'],
])('%o is %s', (permit, status) => {
  expect(permitStatus(permit, 1000)).toBe(status);
});

test('neither an export nor the list holds a sealing private key', async () => {
  const shown = (await share()).text + JSON.stringify(await listed(alice));
  expect(alice.data().permits.list.filter(({ sealingKey }) => shown.includes(sealingKey.privateKey))).toEqual([]);
});

describe('an import is refused, and changes nothing,', () => {
  const edited = (text, change) => JSON.stringify({ ...JSON.parse(text), ...change });

  async function fromAnotherChain() {
    const other = await startFheChain();
    const app = startBackground(other);
    const text = await app.ask('exportPermit', { id: await create(app, { recipient: bob.address() }) });
    await app.settle();
    await other.stop();
    return text;
  }

  test.each([
    [
      'for the wrong recipient',
      'but you are playing as',
      async () => (await share({ recipient: (await fhe.createAccount()).address })).text,
    ],
    ['from another network', 'for another network: another copy of chain 420105', fromAnotherChain],
    [
      'when its expiry was altered',
      'altered',
      async () => edited((await share()).text, { expiration: inAnHour() + 9999 }),
    ],
    [
      'when its scope was widened',
      'altered',
      async () => edited((await share()).text, { contracts: [fhe.deployment.contracts.factory] }),
    ],
    [
      'when its validator was removed',
      'altered',
      async () =>
        edited((await share()).text, {
          revokerData: undefined,
          revokerContract: undefined,
          _signedDomain: undefined,
        }),
    ],
    ['when it is not a permit', 'not a permit', async () => 'hello'],
    [
      'when it has expired',
      'expired on',
      async () => {
        const { id, text } = await share({ lifetime: 60 });
        await alice.ask('deletePermit', { id });
        await fhe.travel(61);
        return text;
      },
    ],
    [
      'when it is revoked',
      'has revoked',
      async () => {
        const { id, text } = await share();
        await alice.ask('revokePermit', { id });
        return text;
      },
    ],
    [
      'when it is already present',
      'already have this permit',
      async () => {
        const { text } = await share();
        await receive(text);
        return edited(text, { name: 'Another name' });
      },
    ],
  ])('%s', async (_, message, make) => {
    const text = await make();
    const before = structuredClone(bob.platform.local.items);
    await expect(bob.ask('importPermit', { text })).rejects.toThrow(message);
    expect(bob.platform.local.items).toEqual(before);
  });
});

describe('revoking', () => {
  const unseal = (permit) => bob.ask('unsealHandle', { permit, handle });

  test('one permit makes the service refuse it, and its renewal, but no other', async () => {
    const [first, second] = [await share(), await share()];
    const renewed = await alice.ask('renewPermit', { id: first.id, lifetime: 3660 });
    const [oldCopy, newCopy, other] = [
      await receive(first.text),
      await receive(await alice.ask('exportPermit', { id: renewed })),
      await receive(second.text),
    ];
    expect(await unseal(oldCopy)).toEqual(unsealed);

    await alice.ask('revokePermit', { id: renewed });
    for (const permit of [oldCopy, newCopy])
      await expect(unseal(permit)).rejects.toThrow('The decryption service refused. The issuer has revoked');
    expect(await unseal(other)).toEqual(unsealed);
    await bob.ask('checkPermits');
    expect((await listed(bob)).map(({ revoked }) => revoked)).toEqual([false, true, true]);
  });

  test('all reaches a permit that is no longer in the vault, and the game goes on', async () => {
    const { id, text } = await share();
    const permit = await receive(text);
    await alice.change((state) => removePermits(state, (other) => other.id === id));
    expect(await unseal(permit)).toEqual(unsealed);

    await alice.ask('revokeAllPermits', { issuer: alice.address() });
    await expect(unseal(permit)).rejects.toThrow('revoked');
    expect((await listed(alice)).filter(({ revoked }) => !revoked)).toEqual([]);
    expect((await alice.guess('cakes')).game.rows).toHaveLength(2);
  });
});

test('own permits are chosen, renamed, renewed and cleared out', async () => {
  const [first, second] = [await create(bob), await create(bob, { lifetime: 90_000 })];
  const active = async () => (await listed(bob)).filter(({ isActive }) => isActive).map(({ id }) => id);
  expect(await active()).toEqual([first]);
  await bob.ask('activatePermit', { id: second });
  await bob.ask('renamePermit', { id: second, name: ' <b>Long</b> ' });
  const renewed = await bob.ask('renewPermit', { id: second, expiration: 4_000_000_000 });
  expect(await active()).toEqual([renewed]);

  await fhe.travel(7200);
  await expect(bob.ask('activatePermit', { id: first })).rejects.toThrow('still in force');
  expect(await bob.ask('removeExpiredPermits')).toBe(1);
  expect(await listed(bob)).toMatchObject([{ id: renewed, name: '<b>Long</b>', expiration: 4_000_000_000 }]);
});

test.each([
  [{ expiration: 5 }, 'in the future'],
  [{ expiration: null }, 'Choose a date'],
  [{ name: '  ' }, 'Enter a name'],
  [{ recipient: 'bob.eth' }, '40 hexadecimal digits'],
  [{ recipient: `0x${'0'.repeat(40)}` }, 'zero address'],
  [{ recipient: '0x70997970C51812dc3A010C7d01b50e0d17dc79C9' }, 'do not match its checksum'],
])('a new permit with %o is refused', async (terms, message) => {
  await expect(create(bob, terms)).rejects.toThrow(message);
});

test("the tools refuse what the ACL does not allow, and sign a public handle's value", async () => {
  await expect(bob.ask('unsealHandle', { permit: await create(bob), handle })).rejects.toThrow(
    'No contract has allowed',
  );
  await expect(bob.ask('decryptPublicHandle', { handle })).rejects.toThrow('No contract has made this handle public');

  await bob.act('newGame');
  await bob.act('giveUp', bob.row());
  const { word } = await (await fhe.contractAt('FHEordle', bob.game().address)).read('getGame');
  const { value, signature } = await bob.ask('decryptPublicHandle', { handle: ` ${BigInt(word)}\n` });
  expect(value).toBe(`${encodeWord(await bob.secret())}`);
  expect(await (await sdkClient(await fhe.createAccount())).verifyDecryptResult(word, BigInt(value), signature)).toBe(
    true,
  );
});

test.each([-2, 2])("with this machine's clock %i hours off, the chain's time decides", async (hours) => {
  const now = await readChainTime(fhe.network);
  vi.setSystemTime((now + hours * 3600) * 1000);
  const { id, text } = await share({ lifetime: 3600 });
  expect(Math.round((JSON.parse(text).expiration - now) / 600)).toBe(6);
  const permit = await receive(text);
  expect(await bob.ask('unsealHandle', { permit, handle })).toEqual(unsealed);
  expect((await bob.ask('spectate', { permit, seen: null })).rows[0].word).toBe('books');
  await bob.ask('activatePermit', { id: await create(bob, { expiration: now + 600 }) });
  await expect(create(bob, { expiration: now - 600 })).rejects.toThrow('in the future. By the chain, it is now');
  expect(await bob.ask('removeExpiredPermits')).toBe(0);
  expect(Math.round((await bob.settle()).clockOffset / 3600)).toBe(-hours);
  await alice.ask('revokePermit', { id });
  expect((await listed(alice)).find((each) => each.id === id).revoked).toBe(true);
});
