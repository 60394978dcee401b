import { randomInt } from 'node:crypto';
import { generatePrivateKey } from 'viem/accounts';
import { beforeAll, expect, test, vi } from 'vitest';
import { keyWallet } from '../../lib/chain/clients';
import { revertName } from '../../lib/chain/failures';
import { HOST } from '../../lib/fhe/cofhe/task-manager';
import { decryptSigned, unseal } from '../../lib/fhe/cofhe-v1/decrypt';
import { toArgument } from '../../lib/fhe/cofhe-v1/input';
import { DecryptionRefusedError } from '../../lib/fhe/errors';
import { post } from '../support/fhe-chain';
import { deployment, deployProbe, encryptFor, network, permitOf, player, wallet } from './network';
import { privateSum } from './sum';

const stranger = keyWallet(deployment, generatePrivateKey());

let handle, input, request;
beforeAll(async () => {
  handle = await privateSum(await deployProbe(), randomInt(2 ** 31), 13);
  // Once the player can read it, a refusal cannot be for a value that is not there yet.
  await unseal(network, await permitOf(wallet), handle);
  const requests = vi.spyOn(globalThis, 'fetch');
  [input] = await encryptFor(player, [['uint32', 5]]);
  request = JSON.parse(requests.mock.calls.findLast(([url]) => String(url).endsWith('/verify'))[1].body);
  requests.mockRestore();
});

const verify = async (changes) =>
  (await post(`${deployment.urls.verifier}/verify`, { ...request, ...changes }, { 'Content-Type': 'application/json' }))
    .body.status;

test('a private value is refused with no permit', async () => {
  await expect(decryptSigned(network, handle)).rejects.toThrow(DecryptionRefusedError);
});

test("a private value is refused to another account's permit", async () => {
  await expect(unseal(network, await permitOf(stranger), handle)).rejects.toThrow(DecryptionRefusedError);
});

test('a proof is refused once a digit of its list is changed, or for another account', async () => {
  const { packed_list: list } = request;
  const changed = `${list.slice(0, 8000)}${list[8000] === '0' ? '1' : '0'}${list.slice(8001)}`;
  expect(await verify({})).toBe('success');
  expect(await verify({ packed_list: changed })).not.toBe('success');
  expect(await verify({ account_addr: stranger.account.address })).not.toBe('success');
});

test('the host admits an input for its own account, and for no other', async () => {
  const admit = (account) =>
    network.reader.simulateContract({
      ...HOST,
      functionName: 'verifyInput',
      args: [toArgument(input), account],
      account,
    });
  expect((await admit(player)).result).toBeGreaterThan(0n);
  expect(await admit(stranger.account.address).catch(revertName)).toEqual(expect.any(String));
});
