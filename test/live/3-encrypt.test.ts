import { beforeAll, expect, test } from 'vitest';
import { unseal } from '../../lib/fhe/cofhe-v1/decrypt';
import { toArgument } from '../../lib/fhe/cofhe-v1/input';
import { FHE_TYPES, typeOfHandle } from '../../lib/fhe/handle';
import { liveKeyCache } from '../../scripts/live-keys';
import { deployment, deployProbe, encryptFor, network, permitOf, player, wallet } from './network';

const VALUES = Object.entries(FHE_TYPES).map(([type, { bits }]) => [
  type,
  type === 'bool' ? 1n : 2n ** BigInt(bits) - 2n,
]);

let inputs, probe, permit;
beforeAll(async () => {
  [probe, permit] = [await deployProbe(), await permitOf(wallet)];
  inputs = await encryptFor(player, VALUES);
});

test.each(VALUES)('a %s is proven, admitted on chain and read back', async (type, value) => {
  const input = inputs.find(({ utype }) => utype === FHE_TYPES[type].code);
  const handle = await probe('admit', toArgument(input), player);
  expect([typeOfHandle(handle), await unseal(network, permit, handle)]).toEqual([type, value]);
});

test("the network's keys are now cached", async () => {
  expect(JSON.stringify(await liveKeyCache(deployment).read()).length).toBeGreaterThan(1_000_000);
});
