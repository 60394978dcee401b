// The SDK's own Node client, with real proofs, against the services.
import { Encryptable, FheTypes } from '@cofhe/sdk';
import { createCofheClient, createCofheConfig } from '@cofhe/sdk/node';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { cofheChain } from '../../lib/fhe/cofhe/config';
import { post, startFheChain } from '../support/fhe-chain';

const ADDRESS = '0xeA30c4B8b44078Bbf8a6ef5b9f1eC1626C7848D9';

/** Every type, and 2,048 bits in all. */
const ITEMS = [
  ...[true, false, true, true, false, false, true, false].map((value) => Encryptable.bool(value)),
  Encryptable.uint8(255n),
  Encryptable.uint16(65_534n),
  Encryptable.uint32(0n),
  Encryptable.uint64(2n ** 64n - 1n),
  Encryptable.address(ADDRESS),
  Encryptable.uint64(1n),
  Encryptable.uint32(2n ** 31n),
  ...Array.from({ length: 13 }, (_, n) => Encryptable.uint128(2n ** 128n - 1n - BigInt(n))),
];

let fhe, alice, client, probe, inputs, verifyRequest;
beforeAll(async () => {
  fhe = await startFheChain({ withProofs: true });
  alice = await fhe.createAccount();
  probe = await fhe.deploy(alice, 'FheProbe');
  client = createCofheClient(createCofheConfig({ supportedChains: [cofheChain(fhe.deployment)], fheKeyStorage: null }));
  await client.connect(fhe.network.reader, alice.wallet);
  await client.permits.createSelf({ issuer: alice.address });

  const requests = vi.spyOn(globalThis, 'fetch');
  inputs = await client.encryptInputs(ITEMS).execute();
  verifyRequest = JSON.parse(requests.mock.calls.find(([url]) => url.endsWith('/verify'))[1].body);
  requests.mockRestore();
  for (const input of inputs) await probe.send(alice, 'admit', input, alice.address);
});
afterAll(() => fhe.stop());

test('every type is encrypted in one full proof, admitted on chain and unsealed', async () => {
  const bits = { 0: 1, 2: 8, 3: 16, 4: 32, 5: 64, 6: 128, 7: 160 };
  expect(ITEMS.reduce((sum, { utype }) => sum + bits[utype], 0)).toBe(2048);
  const values = await Promise.all(inputs.map(({ ctHash, utype }) => client.decryptForView(ctHash, utype).execute()));
  expect(values).toEqual(ITEMS.map(({ utype, data }) => (utype === FheTypes.Uint160 ? ADDRESS : data)));
});

test('a decryption is signed for a permit, and for anyone once the handle is public', async () => {
  const { ctHash } = inputs[8];
  await expect(client.decryptForTx(ctHash).withoutPermit().execute()).rejects.toThrow(
    'No contract has made this handle public',
  );
  const { decryptedValue, signature } = await client.decryptForTx(ctHash).withPermit().execute();
  expect([
    decryptedValue,
    await client.verifyDecryptResult(ctHash, 255n, signature),
    await client.verifyDecryptResult(ctHash, 254n, signature),
  ]).toEqual([255n, true, false]);

  await probe.send(alice, 'publish', ctHash);
  expect((await client.decryptForTx(ctHash).withoutPermit().execute()).decryptedValue).toBe(255n);
});

describe('the verifier refuses', () => {
  const verify = (change) => post(`${fhe.deployment.urls.verifier}/verify`, { ...verifyRequest, ...change });

  test('a proof made for another account', async () => {
    expect(await verify({ account_addr: ADDRESS })).toMatchObject({
      status: 400,
      body: { error: expect.stringContaining('does not hold') },
    });
  });

  test('a proof made for another chain, whichever chain the request names', async () => {
    const other = { ...cofheChain(fhe.deployment), id: 11155111 };
    const foreign = createCofheClient(createCofheConfig({ supportedChains: [other], fheKeyStorage: null }));
    await foreign.connect(fhe.network.reader, alice.wallet);
    const requests = vi.spyOn(globalThis, 'fetch');
    await expect(
      foreign
        .encryptInputs([Encryptable.bool(true)])
        .setChainId(other.id)
        .execute(),
    ).rejects.toThrow('serves chain 420105 only');
    const { packed_list } = JSON.parse(requests.mock.calls.at(-1)[1].body);
    requests.mockRestore();
    expect(await verify({ packed_list })).toMatchObject({
      status: 400,
      body: { error: expect.stringContaining('does not hold') },
    });
  });

  test('a list that is cut short or is noise, and then still takes a good one', async () => {
    for (const packed_list of [verifyRequest.packed_list.slice(0, 5000), 'ff'.repeat(300), '00']) {
      expect(await verify({ packed_list })).toMatchObject({
        status: 400,
        body: { error: expect.stringContaining('not a proven') },
      });
    }
    expect((await verify({})).body.data.map(({ ct_hash }) => BigInt(ct_hash))).toEqual(
      inputs.map(({ ctHash }) => ctHash),
    );
  });
});
