import { randomInt } from 'node:crypto';
import { beforeAll, expect, test } from 'vitest';
import { liveHost, privateSum } from './host';
import { deployProbe, network, permitOf, signed, wallet } from './network';

const number = randomInt(2 ** 31);

let probe, handle, permit;
beforeAll(async () => {
  probe = await deployProbe();
  [handle, permit] = [await privateSum(probe, number, 11), await permitOf(wallet, probe)];
});

test("a private result is sealed to the player's permit", async () => {
  expect(await network.fhe.unseal(permit, [handle])).toEqual([BigInt(number + 11)]);
});

test('its holder gets it signed for a contract', async () => {
  const { value, signature } = await signed(handle, permit);
  expect([value, await liveHost.trusts(handle, value, signature)]).toEqual([BigInt(number + 11), true]);
});

test('one seed gives two callers different random values', async () => {
  const values = [];
  for (const caller of [probe, await deployProbe()])
    values.push(...(await network.fhe.unseal(await permitOf(wallet, caller), await liveHost.random(caller))));
  expect(new Set(values).size).toBe(2);
});
