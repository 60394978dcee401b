import { afterAll, beforeAll, expect, test } from 'vitest';
import { hostArtifact } from '../../../devnet/fhevm/contracts';
import { FHE_TYPE_NAMES, FHE_TYPES } from '../../../lib/fhe/handle';
import { BINARY, casesOf, executorOf } from '../../support/contracts/executor';
import { startFheChain } from '../../support/fhe-chain';

let fhe, run;
beforeAll(async () => {
  fhe = await startFheChain({ answers: ['crane'] });
  run = await executorOf(fhe);
});
afterAll(() => fhe.stop());

test('these tests know every operation that the executor has', () => {
  const offered = hostArtifact('FHEVMExecutor').abi.filter(
    ({ type, name }) => type === 'function' && name.startsWith('fhe'),
  );
  expect(offered.map(({ name }) => name).sort()).toEqual(
    [...Object.keys(BINARY), 'fheIfThenElse', 'fheNeg', 'fheNot', 'fheRand', 'fheRandBounded'].sort(),
  );
});

test.each(FHE_TYPE_NAMES)('every operation on a %s gives the right value', async (type) => {
  for (const [name, handle, value] of await casesOf(fhe, run, type))
    expect(await fhe.readRaw(handle), name).toBe(value);
});

test('the SDK reads a value of every type, by a permit and in public', async () => {
  const values = FHE_TYPE_NAMES.map((type) => (type === 'bool' ? 1n : 2n ** BigInt(FHE_TYPES[type].bits) - 2n));
  const handles = [];
  for (const [index, type] of FHE_TYPE_NAMES.entries())
    handles.push(await run('trivialEncrypt', values[index], FHE_TYPES[type].code));
  const permit = await fhe.permitOf(run.account, {
    scope: { kind: 'contracts', contracts: [fhe.deployment.contracts.factory, run.probe.address] },
  });
  expect(await fhe.network.fhe.unseal(permit, handles)).toEqual(values);
  for (const handle of handles) await run.probe.send(run.account, 'publish', handle);
  expect(await Promise.all(handles.map(fhe.readPublic))).toEqual(values);
});
