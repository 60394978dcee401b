import { serialize } from 'node:v8';
import { generatePrivateKey, privateKeyToAddress } from 'viem/accounts';
import { beforeAll, expect, test, vi } from 'vitest';
import { FHE_TYPES, typeOfHandle } from '../../lib/fhe/handle';
import { liveKeyCache } from '../../scripts/live-keys';
import { liveHost } from './host';
import { deployment, deployProbe, encryptFor, network, permitOf, player, wallet } from './network';

const VALUES = network.host.traits.types.map((type) => [
  type,
  type === 'bool' ? 1n : 2n ** BigInt(FHE_TYPES[type].bits) - 2n,
]);

const stranger = privateKeyToAddress(generatePrivateKey());

const handles = [];
let probe, permit, inputs, url, request;
beforeAll(async () => {
  probe = await deployProbe();
  permit = await permitOf(wallet, probe);
  const requests = vi.spyOn(globalThis, 'fetch');
  inputs = await encryptFor(player, VALUES, probe.address);
  [url, request] = requests.mock.calls.findLast(([asked]) => String(asked).endsWith(liveHost.verifierRoute));
  requests.mockRestore();
  for (const call of liveHost.admissions(inputs, player)) handles.push(...(await probe(...call)));
});

async function isVerified(changes) {
  const { headers, body } = request;
  const answer = await fetch(url, {
    method: 'POST',
    headers,
    body: JSON.stringify({ ...JSON.parse(body), ...changes }),
  });
  return liveHost.isVerified(answer, (path) => fetch(url + path, { headers }));
}

test.each(VALUES)('a %s is proven, admitted on chain and read back', async (type, value) => {
  expect(await network.fhe.unseal(permit, [handles.find((handle) => typeOfHandle(handle) === type)])).toEqual([value]);
});

test("the network's keys are now cached", async () => {
  expect(serialize(await liveKeyCache(deployment).read()).length).toBeGreaterThan(1_000_000);
});

test('a proof is refused once a digit of its list is changed, or for another account', async () => {
  const fields = liveHost.proofFields;
  const list = JSON.parse(request.body)[fields.list];
  const changed = `${list.slice(0, 8000)}${list[8000] === '0' ? '1' : '0'}${list.slice(8001)}`;
  expect(await isVerified({})).toBe(true);
  expect(await isVerified({ [fields.list]: changed })).toBe(false);
  expect(await isVerified({ [fields.account]: stranger })).toBe(false);
});

test('the host admits an input for its own account, and for no other', async () => {
  function admit(sender) {
    const [[functionName, ...args]] = liveHost.admissions(inputs, sender);
    return network.reader
      .simulateContract({ address: probe.address, abi: probe.abi, functionName, args, account: player })
      .then(
        () => 'admitted',
        (error) => (network.fhe.isInputRefused(error) ? 'refused' : error),
      );
  }
  expect([await admit(player), await admit(stranger)]).toEqual(['admitted', 'refused']);
});
