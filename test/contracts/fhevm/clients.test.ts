// Zama's two SDKs, as anyone would use them, with real proofs.

import { createInstance } from '@zama-fhe/relayer-sdk/node';
import { encodeFunctionData, keccak256, toHex } from 'viem';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { nowInSeconds } from '../../../lib/base/clock';
import { asUint32s } from '../../../lib/fhe/encryption';
import { DoubtfulKeysError } from '../../../lib/fhe/errors';
import { LOCAL_ADDRESSES as at, DEVNET_GATEWAY as GATEWAY } from '../../../lib/fhe/fhevm/contracts';
import { ENCRYPTION_STEPS } from '../../../lib/fhe/steps';
import { runNode } from '../../support/command';
import { encryptHere } from '../../support/encrypt';
import { DROP, startFaultProxy } from '../../support/fault-proxy';
import { startFheChain, testHost } from '../../support/fhe-chain';

let fhe;
beforeAll(async () => {
  fhe = await startFheChain({ withProofs: true, answers: ['crane'] });
});
afterAll(() => fhe.stop());

test("the docs' counter counts", async () => {
  const { rpc, zama } = fhe.deployment.urls;
  expect(await runNode(['--import', 'tsx', 'scripts/examples/counter.ts', rpc, zama]).exit).toEqual({
    code: 0,
    output: expect.stringMatching(/holds 42\n$/),
  });
});

test('the older SDK decrypts for a user and in public', async () => {
  const { urls, chainId } = fhe.deployment;
  const instance = await createInstance({
    aclContractAddress: at.ACL,
    kmsContractAddress: at.KMSVerifier,
    inputVerifierContractAddress: at.InputVerifier,
    verifyingContractAddressDecryption: GATEWAY.decryption,
    verifyingContractAddressInputVerification: GATEWAY.inputVerification,
    chainId,
    gatewayChainId: GATEWAY.id,
    network: urls.rpc,
    relayerUrl: `${urls.zama}/v2`,
  });
  const alice = await fhe.createAccount();
  const counter = await fhe.deploy(alice, 'Counter', at.ACL, at.FHEVMExecutor, at.KMSVerifier);
  const { handles, inputProof } = await instance
    .createEncryptedInput(counter.address, alice.address)
    .add32(7)
    .encrypt();
  await counter.send(alice, 'add', toHex(handles[0]), toHex(inputProof));

  const [handle, { publicKey, privateKey }, start] = [
    await counter.read('count'),
    instance.generateKeypair(),
    nowInSeconds() - 60,
  ];
  const signature = await alice.wallet.signTypedData(instance.createEIP712(publicKey, [counter.address], start, 1));
  const pairs = [{ handle, contractAddress: counter.address }];
  expect(
    await instance.userDecrypt(pairs, privateKey, publicKey, signature, [counter.address], alice.address, start, 1),
  ).toEqual({ [handle]: 7n });
  await alice.wallet.sendTransaction({
    to: at.ACL,
    data: encodeFunctionData({ abi: testHost.aclAbi, functionName: 'allowForDecryption', args: [[handle]] }),
  });
  expect((await instance.publicDecrypt([handle])).clearValues).toEqual({ [handle]: 7n });
});

test("the project's prover caches the keys as bytes, and names each step, a bad proof and a verifier that is down", async () => {
  const proxy = await startFaultProxy(fhe.deployment);
  onTestFinished(() => proxy.close());
  const deployment = { ...fhe.deployment, urls: { ...fhe.deployment.urls, zama: `${proxy.url}/any/zama` } };
  const steps = [];
  let kept = null;
  const keyCache = {
    read: async () => kept,
    write: async (keys) => {
      kept = structuredClone(keys);
    },
    clear: vi.fn(),
  };
  const prove = () =>
    encryptHere(
      { deployment, account: fhe.relayer.address, values: asUint32s([1]) },
      { keyCache, onStep: (step) => steps.push(step) },
    );
  const proofs = [];
  proxy.intercept = (request, forward) => {
    // The relayer is busy at first, and its `Retry-After` cannot be read.
    if (request.method === 'POST' && proofs.push(request.body) === 1) {
      const error = { label: 'protocol_overload', message: 'Busy.' };
      return { status: 429, body: JSON.stringify({ status: 'failed', requestId: 'a', error }) };
    }
    request.body = request.body.replace(new RegExp(fhe.relayer.address, 'i'), at.ACL);
    return forward();
  };
  await expect(prove()).rejects.toThrow(DoubtfulKeysError);
  expect([proofs.length, new Set(proofs).size, keyCache.clear.mock.calls.length]).toEqual([2, 1, 1]);
  expect(steps).toEqual(ENCRYPTION_STEPS);
  expect([kept.publicKey.bytes, kept.crs.bytes].map((bytes) => keccak256(bytes))).toEqual(
    [fhe.evaluator.publicKeys.publicKey, fhe.evaluator.publicKeys.crs].map((bytes) => keccak256(bytes)),
  );
  proxy.intercept = () => DROP;
  await expect(prove()).rejects.toThrow('verifier is not answering');
  // With no keys in the cache, it is their download that fails.
  kept = null;
  await expect(prove()).rejects.toThrow('verifier is not answering');
});
