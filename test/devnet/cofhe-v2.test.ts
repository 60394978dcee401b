import { toHex, zeroAddress } from 'viem';
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { toHandle } from '../../lib/chain/hex';
import { runChecks } from '../../lib/doctor/run-checks';
import { acpOf } from '../../lib/fhe/cofhe-v2/acp';
import { toArgument } from '../../lib/fhe/cofhe-v2/input';
import { verifyBatch } from '../../lib/fhe/cofhe-v2/wire';
import { openFheNetwork } from '../../lib/fhe/hosts';
import { unprovenList } from '../../scripts/bench/support/unproven-inputs';
import { factoryOf, startSolo } from '../support/contracts/solo';
import { encryptHere } from '../support/encrypt';
import { startFaultProxy } from '../support/fault-proxy';
import { post, revertOf, startFheChain } from '../support/fhe-chain';
import { startVerifyingEvaluator } from '../support/native-verifier';

let fhe, alice, factory, probe, row, elsewhere;
beforeAll(async () => {
  fhe = await startFheChain({ answers: ['crane'] });
  factory = await factoryOf(fhe);
  const board = await startSolo(fhe, factory);
  await board.guess('books');
  alice = board.player;
  row = await board.game.read('getGuess', alice.address, 0);
  probe = await fhe.deploy(alice, 'FheProbe');
  const { batch, signature } = toArgument(await fhe.inputOf(alice, 'uint32', 7, probe.address));
  elsewhere = toHandle((await probe.send(alice, 'admit', batch, alice.address, signature)).events[0].args.handle);
});
afterEach(() => vi.unstubAllEnvs());
afterAll(() => fhe.stop());

const ask = (route, handle, fields) =>
  post(`${fhe.deployment.urls.decryption}/v2/${route}`, {
    ct_tempkey: handle.slice(2),
    host_chain_id: 420105,
    ...fields,
  });

test('a permit opens just what its scope says', async () => {
  async function opened(scope) {
    const permit = await fhe.permitOf(alice, scope && { scope });
    return Promise.all(
      [row, elsewhere].map((handle) =>
        fhe.network.fhe
          .unseal(permit, [handle])
          .then(Boolean, ({ message }) => (message.includes("outside the permit's scope") ? false : message)),
      ),
    );
  }
  expect(await opened()).toEqual([true, false]);
  expect(await opened({ kind: 'everything' })).toEqual([true, true]);
  expect(await opened({ kind: 'contracts', contracts: [probe.address] })).toEqual([false, true]);
  expect(await opened({ kind: 'handles', handles: [elsewhere] })).toEqual([false, true]);
});

test("the gate takes no batch of another contract's, and lends to nobody but its games", async () => {
  const foreign = await fhe.encrypt(alice, 'uint32', 1, probe.address);
  expect(await revertOf(factory.send(alice, 'createChallenge', foreign, zeroAddress, alice.address))).toBe(
    'InvalidSigner',
  );
  expect(await revertOf(factory.send(alice, 'admitWord', await fhe.encrypt(alice, 'uint32', 1), alice.address))).toBe(
    'NotServed',
  );
});

test("the decryption service refuses with the real one's statuses and codes", async () => {
  const acp = acpOf(await fhe.permitOf(alice));
  const { revokerData, revokerContract, scope: _, ...old } = acp;
  const refusals = await Promise.all([
    ask('sealoutput', row, { permit: { ...old, validatorId: revokerData, validatorContract: revokerContract } }),
    ask('sealoutput', row, { acp: old }),
    ask('sealoutput', row, { acp, host_chain_id: 1 }),
    ask('sealoutput', '0x12', { acp }),
    ask('sealoutput', row, { acp: { ...acp, scope: 0 } }),
    ask('sealoutput', row, { acp: acpOf(await fhe.permitOf(alice, { expiration: 1 })) }),
    ask('sealoutput', elsewhere, { acp }),
    ask('decrypt', row),
    ask('decrypt', `0x${'12'.repeat(32)}`),
  ]);
  expect(refusals.map(({ status, body }) => `${status} ${body.error}`)).toEqual([
    '400 acp_required',
    '400 acp_malformed',
    '400 unknown_chain',
    '400 bad_request',
    '401 acp_invalid',
    '401 acp_expired',
    '401 acp_denied',
    '403 not_publicly_allowed',
    '404 ct_not_found',
  ]);
  const { body } = await ask('sealoutput', row, { acp });
  const stored = await (await fetch(`${fhe.deployment.urls.decryption}/v2/sealoutput/${body.request_id}`)).json();
  expect(stored.sealed).toEqual({ data: body.sealed_data, public_key: body.ephemeral_public_key, nonce: body.nonce });
});

test('the old route is gone, and a request that names no contract is refused', async () => {
  const body = {
    packed_list: toHex(unprovenList([{ type: 'uint32', value: 1 }])),
    account_addr: alice.address,
    security_zone: 0,
    chain_id: 420105,
  };
  expect((await post(`${fhe.deployment.urls.verifier}/verify`, body)).status).toBe(404);
  expect(await post(`${fhe.deployment.urls.verifier}/verifyBatch`, body)).toMatchObject({
    status: 422,
    body: { status: 'error', data: { message: expect.stringContaining('contract_address') } },
  });
});

test('the client waits out a busy verifier and a service that lags, and names a route that is not there', async () => {
  const proxy = await startFaultProxy(fhe.deployment);
  onTestFinished(() => proxy.close());
  const replies = [
    { status: 503 },
    undefined,
    { status: 401, body: '{"error":"acp_denied"}' },
    { status: 204 },
    undefined,
    { status: 404 },
  ];
  proxy.intercept = (_, forward) => replies.shift() ?? forward();
  const binding = { account: alice.address, contract: factory.address, chainId: 420105 };
  const verify = () => verifyBatch(`${proxy.url}/any/verifier`, unprovenList([{ type: 'uint32', value: 1 }]), binding);
  expect((await verify()).batch).toHaveLength(1);
  const { fhe: client } = await openFheNetwork({
    ...fhe.deployment,
    urls: { ...fhe.deployment.urls, decryption: `${proxy.url}/any/decryption` },
  });
  expect(await client.unseal(await fhe.permitOf(alice), [row])).toEqual([await fhe.readRaw(row)]);
  await expect(verify()).rejects.toThrow('answers 404 for /verifyBatch');
});

test('with real proofs, the doctor finds which metadata the verifier takes, and the client remembers it', async () => {
  vi.stubEnv('DEVNET_PROOF_METADATA', 'without-contract');
  const { deployment, stop } = await startFheChain({ evaluator: await startVerifyingEvaluator() });
  onTestFinished(stop);
  let [kept, proofs] = [null, 0];
  const keyCache = {
    read: async () => kept,
    write: async (keys) => {
      kept = keys;
    },
  };
  const prove = (job) => encryptHere(job, { keyCache, onStep: (step) => step === 'prove' && proofs++ });
  const { findings, isPlayable } = await runChecks({ deployment, account: null, prove });
  expect([isPlayable, findings.find(({ id }) => id === 'verifier').detail]).toEqual([
    true,
    expect.stringContaining("without the contract's address"),
  ]);
  expect([proofs, kept.form]).toEqual([2, 'without-contract']);
});
