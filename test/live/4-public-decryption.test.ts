import { randomInt } from 'node:crypto';
import { expect, test } from 'vitest';
import { HOST } from '../../lib/fhe/cofhe/task-manager';
import { decryptSigned } from '../../lib/fhe/cofhe-v1/decrypt';
import { deployProbe, network } from './network';
import { privateSum } from './sum';

test('a result that a contract made public is decrypted with no permit, and the host trusts just that value', async () => {
  const [probe, number] = [await deployProbe(), randomInt(2 ** 31)];
  const handle = await privateSum(probe, number, 7);
  await probe('publish', handle);
  const { value, signature } = await decryptSigned(network, handle);
  const trusts = (result) =>
    network.reader.readContract({
      ...HOST,
      functionName: 'verifyDecryptResultSafe',
      args: [handle, result, signature],
    });
  expect([value, await trusts(value), await trusts(value + 1n)]).toEqual([BigInt(number + 7), true, false]);
});
