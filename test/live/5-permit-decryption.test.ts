import { randomInt } from 'node:crypto';
import { beforeAll, expect, test } from 'vitest';
import { HOST } from '../../lib/fhe/cofhe/task-manager';
import { decryptSigned, unseal } from '../../lib/fhe/cofhe-v1/decrypt';
import { deployProbe, network, permitOf, wallet } from './network';
import { privateSum } from './sum';

const number = randomInt(2 ** 31);

let handle, permit;
beforeAll(async () => {
  [handle, permit] = [await privateSum(await deployProbe(), number, 11), await permitOf(wallet)];
});

test("a private result is sealed to the player's permit", async () => {
  expect(await unseal(network, permit, handle)).toBe(BigInt(number + 11));
});

test('the same permit gets it signed for a contract', async () => {
  const { value, signature } = await decryptSigned(network, handle, permit);
  const args = [handle, value, signature];
  const isTrusted = await network.reader.readContract({ ...HOST, functionName: 'verifyDecryptResultSafe', args });
  expect([value, isTrusted]).toEqual([BigInt(number + 11), true]);
});
