// The permit page's tools and scopes, on every host.

import { afterAll, beforeAll, expect, test } from 'vitest';
import { showcaseOf } from '../../lib/chain/contracts/factory';
import { startBackground } from '../support/background';
import { ALL_ABSENT } from '../support/contracts/solo';
import { startFheChain } from '../support/fhe-chain';

let fhe, app, traits;
beforeAll(async () => {
  fhe = await startFheChain({ answers: ['crane'] });
  ({ traits } = fhe.network.host);
  app = startBackground(fhe);
  await app.act('newGame');
  await app.guess('books');
});
afterAll(() => fhe.stop());

test('a handle is unsealed with a new permit, and a public one is decrypted', async () => {
  const permit = await app.ask('createPermit', { name: 'Own', lifetime: 3600 });
  const [{ result }] = (await app.board()).rows;
  expect(await app.ask('unsealHandle', { permit, handle: result })).toEqual({
    type: 'uint128',
    value: `${ALL_ABSENT}`,
  });
  const handle = await (await fhe.contractAt('FHEordleFactory', fhe.deployment.contracts.factory)).read('wordBits');
  expect(await app.ask('decryptPublicHandle', { handle })).toMatchObject({ value: `${2 ** 25 - 1}` });
});

test("values are encrypted as this host's arguments, for a contract where it asks for one", async () => {
  const values = [
    { type: 'uint8', value: '7' },
    { type: 'bool', value: 'true' },
  ];
  const { inputs } = await app.ask('encryptValues', { values, contract: fhe.deployment.contracts.factory });
  expect(inputs.map(({ type }) => type)).toEqual(
    {
      'cofhe-v1': ['InEuint8', 'InEbool'],
      'cofhe-v2': ['(uint256,uint8,uint8)[]', 'bytes'],
      fhevm: ['externalEuint8', 'externalEbool', 'bytes'],
    }[fhe.deployment.host],
  );
  expect(await app.ask('encryptValues', { values }).then(() => '', String)).toMatch(
    traits.bindsInputs ? 'made for one contract' : /^$/,
  );
});

test.each(['everything', 'contracts', 'handles'])(
  'a permit for %s is made if the host has that scope',
  async (kind) => {
    const [{ result }] = (await app.board()).rows;
    const entry = kind === 'handles' ? result : showcaseOf(fhe.deployment);
    const create = (list) => app.ask('createPermit', { name: kind, lifetime: 3600, scope: { kind, list } });
    if (!traits.scopes.includes(kind)) return expect(create(entry)).rejects.toThrow('cannot have that scope');

    const permit = await create(` ${entry.toLowerCase()},\r\n${entry}\n`);
    expect((await app.ask('unsealHandle', { permit, handle: result })).value).toBe(`${ALL_ABSENT}`);
    const { scope } = app.data().permits.list.at(-1);
    expect(scope).toEqual(kind === 'everything' ? { kind } : { kind, [kind]: [entry] });
    if (kind !== 'everything') await expect(create(`${entry} 0x12`)).rejects.toThrow('Entry 2 is wrong');
  },
);
