import { GenerateSealingKey } from '@cofhe/sdk/permits';
import { zeroAddress } from 'viem';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { acpOf } from '../../../lib/fhe/cofhe-v2/acp';
import { exportPermit, parseShared, signPermit } from '../../../lib/fhe/cofhe-v2/permits';
import { inAnHour, revertOf, startFheChain } from '../../support/fhe-chain';

let fhe, acl, revoker, alice, bob;
beforeAll(async () => {
  fhe = await startFheChain();
  acl = await fhe.contractAt('ACL', fhe.host.acl);
  revoker = await fhe.contractAt('PermitRevoker', fhe.deployment.contracts.permitRevoker);
  [alice, bob] = [await fhe.createAccount(), await fhe.createAccount()];
});
afterAll(() => fhe.stop());

async function permission(
  { wallet },
  { expiration = inAnHour(), validatorId = 0, validatorContract = zeroAddress } = {},
) {
  const terms = { name: 'Test', expiration, scope: { kind: 'everything' } };
  return acpOf(await signPermit(fhe.network, wallet, terms, { validatorId, validatorContract }));
}

const check = (permit) => acl.read('checkPermissionValidity', permit);
const otherKey = () => `0x${GenerateSealingKey().publicKey}`;

test("an issuer's own permit holds until any of its terms is changed", async () => {
  const permit = await permission(alice);
  expect(await check(permit)).toBe(true);
  for (const change of [
    { issuer: bob.address },
    { expiration: inAnHour() + 60 },
    { sealingKey: otherKey() },
    { revokerData: 1 },
    { recipient: bob.address },
  ]) {
    expect(await revertOf(check({ ...permit, ...change }))).toBe('PermissionInvalid_IssuerSignature');
  }
});

test('an expired permit is refused', async () => {
  expect(await revertOf(check(await permission(alice, { expiration: 1 })))).toBe('PermissionInvalid_Expired');
});

test("a shared permit needs its recipient's signature over the sealing key", async () => {
  const shared = await fhe.permitOf(alice, { recipient: bob.address });
  const signedBy = async ({ wallet }) => acpOf(await parseShared(exportPermit(shared)).accept(fhe.network, wallet));
  expect(await check(await signedBy(bob))).toBe(true);
  for (const permit of [acpOf(shared), await signedBy(alice), { ...(await signedBy(bob)), sealingKey: otherKey() }]) {
    expect(await revertOf(check(permit))).toBe('PermissionInvalid_RecipientSignature');
  }
});

test('a contract wallet issues permits by ERC-1271', async () => {
  const { address } = await fhe.deploy(alice, 'SmartAccount');
  const signedBy = ({ wallet }) => permission({ wallet: { ...wallet, account: { address } } });
  expect(await check(await signedBy(alice))).toBe(true);
  expect(await revertOf(check(await signedBy(bob)))).toBe('PermissionInvalid_IssuerSignature');
});

test('an issuer revokes one permit or all, and nobody else can', async () => {
  const revocable = (validatorId) => permission(alice, { validatorId, validatorContract: revoker.address });
  const [first, second, nextGeneration] = [await revocable(7), await revocable(8), await revocable(2 ** 32 + 7)];
  await revoker.send(bob, 'revoke', 7);
  await revoker.send(bob, 'revokeAll');
  expect(await check(first)).toBe(true);

  await revoker.send(alice, 'revoke', 7);
  expect([await revertOf(check(first)), await check(second)]).toEqual(['PermissionInvalid_Disabled', true]);

  await revoker.send(alice, 'revokeAll');
  expect([await revertOf(check(second)), await check(nextGeneration)]).toEqual(['PermissionInvalid_Disabled', true]);
  expect(await revoker.read('disabledAmong', alice.address, [7, 8, 2 ** 32 + 7])).toEqual([true, true, false]);
});

test('only the TaskManager can grant', async () => {
  for (const call of [
    ['allow', 1, bob.address, alice.address],
    ['allowGlobal', 1, alice.address],
    ['allowTransient', 1, bob.address, alice.address],
    ['allowResult', 1, bob.address, []],
  ]) {
    expect(await revertOf(acl.send(bob, ...call))).toBe('NotTaskManager');
  }
});
