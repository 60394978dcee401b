// What lib/fhe promises of every host, through its interface alone.

import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { readBoard } from '../../lib/chain/contracts/board';
import { revertName } from '../../lib/chain/node/failures';
import { transact } from '../../lib/chain/send/transact';
import { runChecks } from '../../lib/doctor/run-checks';
import { encryptedInputSchema } from '../../lib/fhe/encryption';
import { DecryptionRefusedError } from '../../lib/fhe/errors';
import { HOSTS } from '../../lib/fhe/hosts';
import { signedPermitSchema } from '../../lib/fhe/permit';
import { createProver } from '../../lib/fhe/prover/prover';
import { encodeWord } from '../../lib/game/word';
import { readDeployment } from '../../lib/networks/deployment-file';
import { unprovenRunner } from '../support/background';
import { openBoard } from '../support/contracts/modes';
import { ALL_ABSENT, factoryOf, startSolo } from '../support/contracts/solo';
import { startFheChain, testHost } from '../support/fhe-chain';

let fhe, client, host, factory, alice, bob, row, pad;
const send = (account, intent) => transact(fhe.chain.reader, account.wallet, intent);

beforeAll(async () => {
  fhe = await startFheChain({ answers: ['crane'] });
  ({ fhe: client, host } = fhe.network);
  [alice, bob] = [await fhe.createAccount(), await fhe.createAccount()];
  factory = await factoryOf(fhe);
  const { game, guess } = await startSolo(fhe, factory, alice);
  await guess('books');
  [row] = (await readBoard(fhe.network, game.address, alice.address)).rows;
  pad = await fhe.readRaw(row.pad);
});
afterAll(() => fhe.stop());

const stored = (value) => JSON.parse(JSON.stringify(value));
const refusalOf = (reading) =>
  reading.then(
    () => undefined,
    (error) => error,
  );
const lasting = (account, terms) => fhe.permitOf(account, { isTemporary: false, ...terms });

async function share(terms = {}) {
  const shared = await lasting(alice, { recipient: bob.address, ...terms });
  const offer = await client.readOffer(client.exportPermit(shared), []);
  return { shared, offer, received: await offer.accept(bob.wallet) };
}

test('its deployment names it, with each of its services and its access list', async () => {
  const { urls, contracts } = readDeployment(JSON.stringify(fhe.deployment));
  expect([HOSTS[fhe.deployment.host], Object.keys(urls)]).toEqual([host, ['rpc', ...Object.keys(host.services)]]);
  expect(await (await host.load()).findAcl(fhe.chain.reader)).toBe(contracts.acl);
});

describe('an input', () => {
  const CAKES = encodeWord('cakes');
  const newRelayedGame = async () => (await openBoard(fhe, factory, alice, 'createRelayedGame')).game;
  const submit = (sender, game, input) =>
    sender.wallet.writeContract(client.callWith(game.address, 'submitWord', input));

  test('is admitted after it has been stored as JSON', async () => {
    const game = await newRelayedGame();
    await submit(
      fhe.relayer,
      game,
      encryptedInputSchema.parse(stored(await fhe.inputOf(fhe.relayer, 'uint32', CAKES))),
    );
    expect(await fhe.readRaw((await game.read('getGame')).word)).toBe(BigInt(CAKES));
  });

  test('of another account is told from a refusal by the game', async () => {
    const game = await newRelayedGame();
    const input = await fhe.inputOf(bob, 'uint32', CAKES);
    const [foreign, outsider] = [
      await refusalOf(submit(fhe.relayer, game, input)),
      await refusalOf(submit(bob, game, input)),
    ];
    expect([client.isInputRefused(foreign), client.isInputRefused(outsider), revertName(outsider)]).toEqual([
      true,
      false,
      'NotRelayer',
    ]);
  });
});

describe('reading', () => {
  test('gives several values in order, with a permit that has been stored as JSON', async () => {
    const permit = signedPermitSchema.parse(stored(await fhe.permitOf(alice)));
    expect(await client.unseal(permit, [row.result, row.pad])).toEqual([ALL_ABSENT, pad]);
  });

  test("is refused to a stranger, and that is not the permit's fault", async () => {
    for (const reading of [client.unseal(await fhe.permitOf(bob), [row.pad]), client.decryptSigned(row.pad)].map(
      refusalOf,
    ))
      expect(await reading).toMatchObject({ name: 'DecryptionRefusedError', blamesPermit: false });
  });

  test('a handle that no transaction has made is said not to be there, or is refused', async () => {
    const handle = `0x${'12'.repeat(4)}${row.pad.slice(10)}`;
    expect((await refusalOf(client.unseal(await fhe.permitOf(alice), [handle], 1))).name).toBe(
      testHost.refusals.unknownHandle,
    );
  });

  test("goes by the chain's clock, whatever this machine's says", async () => {
    const permit = await fhe.permitOf(alice);
    vi.setSystemTime(Date.now() + 2 * 3600_000);
    onTestFinished(() => vi.useRealTimers());
    expect(await client.unseal(permit, [row.pad])).toEqual([pad]);
  });
});

describe('a shared permit', () => {
  test('opens the board to its recipient, and holds no key of its issuer', async () => {
    const { shared, offer, received } = await share();
    expect(offer).toMatchObject({ issuer: alice.address, recipient: bob.address, expiration: shared.expiration });
    expect([shared.kind, received.kind, await client.unseal(received, [row.pad])]).toEqual([
      'shared',
      'received',
      [pad],
    ]);
    expect([
      offer.became(received),
      offer.became((await share({ expiration: shared.expiration + 1 })).received),
    ]).toEqual([true, false]);
    const shown = [client.exportPermit(shared), ...[shared, received].map(host.describePermit)];
    expect(JSON.stringify(shown)).not.toMatch(
      new RegExp([shared, received].flatMap((permit) => testHost.secretOf(permit) ?? []).join('|')),
    );
  });

  test('is refused when it is cut short', async () => {
    const text = client.exportPermit((await share()).shared);
    await expect(client.readOffer(text.slice(0, text.length / 2), [])).rejects.toThrow('damaged');
  });

  test('ends, with the copy that it renewed, when it is revoked', async () => {
    const old = await share();
    const { shared, offer, received } = await share({ renews: old.shared });
    expect([await client.findRevoked([shared]), await offer.isRevoked()]).toEqual([[], false]);
    await send(alice, client.revocation(shared));
    expect([await client.findRevoked([old.shared, shared]), await offer.isRevoked()]).toEqual([
      [old.shared, shared],
      true,
    ]);
    await expect(client.unseal(received, [row.pad])).rejects.toThrow(DecryptionRefusedError);
  });
});

test('revoking all ends every share, and an own permit if the host says so', async () => {
  const [own, { shared }] = [await lasting(alice), await share()];
  await send(alice, await client.revocationOfAll(alice.address, [own, shared]));
  expect(await client.findRevoked([own, shared])).toEqual(host.traits.revokesOwnPermits ? [own, shared] : [shared]);
});

test('the chain is found to have this host, and no other', async () => {
  const found = await Promise.all(Object.values(HOSTS).map(async (each) => (await each.load()).isOn(fhe.chain.reader)));
  expect(found).toEqual(Object.values(HOSTS).map((each) => each === host));
});

test("a shared permit of another host is refused, with both hosts' names", async () => {
  const offer = { issuer: alice.address, recipient: bob.address, expiration: 1 };
  const others = {
    'cofhe-v1': offer,
    'cofhe-v2': { ...offer, scope: 0 },
    fhevm: { ...offer, type: 'Delegation', acl: bob.address },
  };
  for (const [name, fields] of Object.entries(others).filter(([name]) => name !== fhe.deployment.host))
    await expect(client.readOffer(JSON.stringify(fields), [])).rejects.toThrow(
      `host ${name}, and this network runs ${fhe.deployment.host}`,
    );
});

test('an expired permit is refused, and is blamed', async () => {
  const permit = await fhe.permitOf(alice);
  await fhe.travel(7200);
  expect(await refusalOf(client.unseal(permit, [row.pad]))).toMatchObject({ blamesPermit: true });
});

test('the doctor finds a sound network sound', async () => {
  const devnet = await startFheChain();
  onTestFinished(() => devnet.stop());
  const { findings } = await runChecks({
    deployment: devnet.deployment,
    account: alice.address,
    prove: createProver(unprovenRunner(devnet)),
  });
  expect(findings.filter(({ status }) => status !== 'ok').map(({ id }) => id)).toEqual(['balance']);
});
