import { serialize } from 'node:v8';
import { beforeAll, expect, test } from 'vitest';
import { FHE_TYPES, typeOfHandle } from '../../lib/fhe/handle';
import { liveKeyCache } from '../../scripts/live-keys';
import { liveHost } from './host';
import { deployment, deployProbe, encryptFor, network, permitOf, player, wallet } from './network';

const VALUES = network.host.traits.types.map((type) => [
  type,
  type === 'bool' ? 1n : 2n ** BigInt(FHE_TYPES[type].bits) - 2n,
]);

const handles = [];
let permit;
beforeAll(async () => {
  const probe = await deployProbe();
  permit = await permitOf(wallet, probe);
  for (const call of liveHost.admissions(await encryptFor(player, VALUES, probe.address), player))
    handles.push(...(await probe(...call)));
});

test.each(VALUES)('a %s is proven, admitted on chain and read back', async (type, value) => {
  expect(await network.fhe.unseal(permit, [handles.find((handle) => typeOfHandle(handle) === type)])).toEqual([value]);
});

test("the network's keys are now cached", async () => {
  expect(serialize(await liveKeyCache(deployment).read()).length).toBeGreaterThan(1_000_000);
});
