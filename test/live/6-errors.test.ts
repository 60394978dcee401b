import { randomInt } from 'node:crypto';
import { generatePrivateKey } from 'viem/accounts';
import { beforeAll, expect, test, vi } from 'vitest';
import { keyWallet } from '../../lib/chain/node/clients';
import { DecryptionRefusedError } from '../../lib/fhe/errors';
import { liveHost, privateSum } from './host';
import { deployment, deployProbe, encryptFor, network, permitOf, player, wallet } from './network';

const stranger = keyWallet(deployment, generatePrivateKey());

let probe, handle, inputs, url, request;
beforeAll(async () => {
  probe = await deployProbe();
  handle = await privateSum(probe, randomInt(2 ** 31), 13);
  // Once the player can read it, a refusal cannot be for a value that is not there yet.
  await network.fhe.unseal(await permitOf(wallet, probe), [handle]);
  const requests = vi.spyOn(globalThis, 'fetch');
  inputs = await encryptFor(player, [['uint32', 5]], probe.address);
  [url, request] = requests.mock.calls.findLast(([asked]) => String(asked).endsWith(liveHost.verifierRoute));
  requests.mockRestore();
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

test('a private value is refused with no permit', async () => {
  await expect(network.fhe.decryptSigned(handle)).rejects.toThrow(DecryptionRefusedError);
});

test("a private value is refused to another account's permit", async () => {
  await expect(network.fhe.unseal(await permitOf(stranger, probe), [handle])).rejects.toThrow(DecryptionRefusedError);
});

test('a proof is refused once a digit of its list is changed, or for another account', async () => {
  const fields = liveHost.proofFields;
  const list = JSON.parse(request.body)[fields.list];
  const changed = `${list.slice(0, 8000)}${list[8000] === '0' ? '1' : '0'}${list.slice(8001)}`;
  expect(await isVerified({})).toBe(true);
  expect(await isVerified({ [fields.list]: changed })).toBe(false);
  expect(await isVerified({ [fields.account]: stranger.account.address })).toBe(false);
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
  expect([await admit(player), await admit(stranger.account.address)]).toEqual(['admitted', 'refused']);
});
