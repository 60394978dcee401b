import { randomInt } from 'node:crypto';
import { expect, test } from 'vitest';
import { readProfile } from '../../lib/chain/contracts/profile';
import { confirm } from '../../lib/deploy/contract-deployer';
import { creationRequest } from '../../lib/deploy/deploy-game';
import { planProbes, readDrawnValues } from '../../scripts/deploy/random-probes';
import { liveHost, privateSum } from './host';
import { deployProbe, host, network, wallet } from './network';

test('a result that a contract made public is decrypted with no permit, and the host trusts just that value', async () => {
  const [probe, number] = [await deployProbe(), randomInt(2 ** 31)];
  const handle = await privateSum(probe, number, 7);
  await probe('publish', handle);
  const { value, signature } = await network.fhe.decryptSigned(handle);
  const trusts = (result) => liveHost.trusts(handle, result, signature);
  expect([value, await trusts(value), await trusts(value + 1n)]).toEqual([BigInt(number + 7), true, false]);
});

const { salt } = await readProfile(network);
const probes = await planProbes(host, salt);

// These are the probes that `deploy` made, so a host's allow-list has them. The devnet's own deployment has none yet.
test.runIf(probes)('two contracts that drew with one seed got different values', async () => {
  const { reader } = network;
  for (const probe of probes) {
    if (await reader.getCode(probe)) continue;
    await confirm({ reader }, await wallet.sendTransaction(creationRequest(probe, salt)));
  }
  expect(new Set(await readDrawnValues(network, probes)).size).toBe(2);
});
