// Calls that CoFHE's own host 0.2.0 accepted. The devnet's contracts and the client must both agree with them.

import {
  createWalletClient,
  custom,
  encodeFunctionData,
  hashTypedData,
  parseEventLogs,
  recoverAddress,
  toHex,
  zeroAddress,
} from 'viem';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { TASK_MANAGER_ADDRESS, typedDomain } from '../../../lib/fhe/cofhe/task-manager';
import { ACP_TYPES, forAbi } from '../../../lib/fhe/cofhe-v2/acp';
import { batchHash, VERIFY_BATCH } from '../../../lib/fhe/cofhe-v2/input';
import vectors from '../../fixtures/cofhe-v2-vectors.json';
import { revertOf, startFheChain } from '../../support/fhe-chain';

const { inputBatch, random, permits, verifierSigner, chainId } = vectors;
const domain = typedDomain('2', vectors);

let fhe, tasks, acl, caller;
beforeAll(async () => {
  fhe = await startFheChain({ answers: ['crane'] });
  const { provider, reader } = fhe.chain;
  const deployer = await fhe.createAccount();
  const copy = async ({ address }, to) =>
    provider.request({ method: 'hardhat_setCode', params: [to, await reader.getCode({ address })] });
  await copy({ address: fhe.host.acl }, vectors.acl);
  await copy(
    await fhe.deploy(deployer, 'TaskManager', vectors.acl, verifierSigner, verifierSigner),
    TASK_MANAGER_ADDRESS,
  );
  await provider.request({ method: 'hardhat_impersonateAccount', params: [inputBatch.caller] });
  await fhe.chain.fund(inputBatch.caller);
  caller = {
    reader,
    wallet: createWalletClient({ account: inputBatch.caller, chain: reader.chain, transport: custom(provider) }),
  };
  [tasks, acl] = [await fhe.contractAt('TaskManager', TASK_MANAGER_ADDRESS), await fhe.contractAt('ACL', vectors.acl)];
});
afterAll(() => fhe.stop());

test('the client writes the recorded call, and finds its signer', async () => {
  const { inputs, sender, signature, calldata } = inputBatch;
  expect(encodeFunctionData({ ...VERIFY_BATCH, args: [inputs, sender, signature] })).toBe(calldata);
  const hash = batchHash(inputs, { account: sender, contract: inputBatch.caller, chainId });
  expect(await recoverAddress({ hash, signature })).toBe(verifierSigner);
});

test('the batch gives the recorded handles, again and again, but not in part or to another caller', async () => {
  const { inputs, sender, signature, handles } = inputBatch;
  for (let times = 0; times < 2; times++) {
    const { events } = await tasks.send(caller, 'batchVerifyInputs', inputs, sender, signature);
    expect(events.map(({ args }) => toHex(args.handle, { size: 32 }))).toEqual(handles);
  }
  const part = { ...tasks, functionName: 'batchVerifyInputs', args: [inputs.slice(1), sender, signature] };
  expect(await revertOf(caller.reader.simulateContract({ ...part, account: inputBatch.caller }))).toBe('InvalidSigner');
  expect(await revertOf(tasks.send(await fhe.createAccount(), 'batchVerifyInputs', inputs, sender, signature))).toBe(
    'InvalidSigner',
  );
});

test('a random task gives the recorded event', async () => {
  const { logs } = await tasks.send(caller, 'createRandomTask', random.utype, random.seed, random.securityZone);
  const { operation, ...numbers } = random.event;
  expect(parseEventLogs({ abi: tasks.abi, logs })[0].args).toEqual({
    operation,
    ...Object.fromEntries(Object.entries(numbers).map(([name, value]) => [name, BigInt(value)])),
  });
});

test.each(permits)(
  'the permit of scope $scope holds, for the ACL and for the client, until its scope is changed',
  async (permit) => {
    expect(await acl.read('checkPermissionValidity', permit)).toBe(true);
    expect(await revertOf(acl.read('checkPermissionValidity', { ...permit, scope: (permit.scope + 1) % 3 }))).toBe(
      'PermissionInvalid_IssuerSignature',
    );
    const signerOf = (primaryType, signature) =>
      recoverAddress({
        hash: hashTypedData({ domain, types: ACP_TYPES, primaryType, message: forAbi(permit) }),
        signature,
      });
    const isShared = permit.recipient !== zeroAddress;
    expect(await signerOf(isShared ? 'ACPIssuerShared' : 'ACPIssuerSelf', permit.issuerSignature)).toBe(permit.issuer);
    if (isShared) expect(await signerOf('ACPRecipient', permit.recipientSignature)).toBe(permit.recipient);
  },
);
