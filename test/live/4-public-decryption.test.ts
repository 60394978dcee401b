import { randomInt } from 'node:crypto';
import { expect, test } from 'vitest';
import { liveHost, privateSum } from './host';
import { deployProbe, network } from './network';

test('a result that a contract made public is decrypted with no permit, and the host trusts just that value', async () => {
  const [probe, number] = [await deployProbe(), randomInt(2 ** 31)];
  const handle = await privateSum(probe, number, 7);
  await probe('publish', handle);
  const { value, signature } = await network.fhe.decryptSigned(handle);
  const trusts = (result) => liveHost.trusts(handle, result, signature);
  expect([value, await trusts(value), await trusts(value + 1n)]).toEqual([BigInt(number + 7), true, false]);
});
