import { toHex, zeroAddress } from 'viem';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { deployContract } from '../../../lib/deploy/contract-deployer';
import { runChecks } from '../../../lib/doctor/run-checks';
import { TASK_MANAGER_ADDRESS } from '../../../lib/fhe/cofhe/task-manager';
import { createProver } from '../../../lib/fhe/prover/prover';
import { ANSWERS } from '../../../lib/game/generated/answers';
import { unprovenRunner } from '../../support/background';
import { actAsHost, deployAnother } from '../../support/contracts/deployments';
import { DROP, startFaultProxy } from '../../support/fault-proxy';
import { startFheChain } from '../../support/fhe-chain';

const STRANGER = `0x${'12'.repeat(20)}`;

let fhe, proxy;
beforeAll(async () => {
  fhe = await startFheChain();
  proxy = await startFaultProxy(fhe.deployment);
  proxy.intercept = () => DROP;
});
afterAll(() => Promise.all([proxy.close(), fhe.stop()]));

const rpc = (method, ...params) => fhe.chain.provider.request({ method, params });

async function undoneAfterwards() {
  const snapshot = await rpc('evm_snapshot');
  onTestFinished(async () => {
    const height = await fhe.chain.reader.getBlockNumber();
    await rpc('evm_revert', snapshot);
    // A chain that is only shorter would be taken for a node that lags.
    while ((await fhe.chain.reader.getBlockNumber()) < height) await rpc('evm_mine');
  });
}

async function check(changes = {}, account = fhe.relayer.address) {
  const report = await runChecks({
    deployment: { ...fhe.deployment, ...changes },
    account,
    prove: createProver(unprovenRunner(fhe)),
  });
  const others = report.findings.filter(({ status }) => status !== 'ok');
  return {
    ...report,
    others: Object.fromEntries(others.map(({ id, status, detail }) => [id, `${status}: ${detail}`])),
  };
}

const matching = (patterns) =>
  Object.fromEntries(Object.entries(patterns).map(([id, pattern]) => [id, expect.stringMatching(pattern)]));

test('a sound network passes every check, in order, and nothing is sent', async () => {
  const before = await fhe.chain.reader.getBlockNumber();
  const { findings, others, isPlayable } = await check();
  expect(findings.map(({ id }) => id).join(' ')).toBe(
    'rpc balance contracts taskManager allowList keys verifier decryption relayer sdk gaps code draw pool',
  );
  expect([others, isPlayable, await fhe.chain.reader.getBlockNumber()]).toEqual([{}, true, before]);
});

test.each([
  ['rpc', /^failed: The RPC URL does not answer\. Check/, 13],
  ['keys', /^failed: The FHE service for \S+ is not answering\. Check its URL/, 3],
  ['decryption', /^failed: The FHE service for \S+ is not answering\. Check its URL/, 1],
])('a %s service that is down is named, and only what needs it is skipped', async (service, pattern, notOk) => {
  const { others, isPlayable } = await check({
    urls: { ...fhe.deployment.urls, [service]: `${proxy.url}/any/${service}` },
  });
  expect([others[service], Object.keys(others).length, isPlayable]).toEqual([
    expect.stringMatching(pattern),
    notOk,
    false,
  ]);
});

test.each(['keys', 'verifier', 'decryption'])(
  'a %s service that answers 404 is not called an outage',
  async (service) => {
    const { others } = await check({
      urls: { ...fhe.deployment.urls, [service]: `${fhe.deployment.urls[service]}/elsewhere` },
    });
    expect(others[service]).toMatch(
      /^failed: The FHE service answers 404 for \S+ Its URL is wrong, or it runs another version/,
    );
  },
);

test('another chain, a missing contract, a foreign table and other word lists each fail by name', async () => {
  const { contracts } = fhe.deployment;
  const short = await deployAnother(fhe, 'Short', ANSWERS.slice(1));
  expect((await check({ chainId: 84532 })).others.rpc).toContain('serves chain 420105, not chain 84532');
  expect((await check({ contracts: { ...contracts, factory: STRANGER } })).others.contracts).toContain(
    'no factory contract',
  );
  expect(
    (await check({ contracts: { ...contracts, answerTable: short.contracts.answerTable } })).others.contracts,
  ).toContain('another table');
  expect((await check(short)).others.contracts).toContain(
    'word lists that this version of FHEordle does not know. Update',
  );
});

test('signers that the TaskManager does not trust, or none at all, fail', async () => {
  await undoneAfterwards();
  async function trust(signer) {
    const address = await deployContract(await fhe.createAccount(), 'TaskManager', [fhe.host.acl, signer, signer]);
    await rpc('hardhat_setCode', TASK_MANAGER_ADDRESS, await fhe.chain.reader.getCode({ address }));
    return (await check()).others;
  }
  expect(await trust(STRANGER)).toEqual(
    matching({ verifier: /^failed.*does not trust/, decryption: /^failed.*does not trust/, gaps: /^skipped/ }),
  );
  expect((await trust(zeroAddress)).taskManager).toContain('could be forged');
});

test('an empty account, a poor relayer and a silent one are warnings', async () => {
  await undoneAfterwards();
  await (await fhe.contractAt('FHEordleFactory', fhe.deployment.contracts.factory)).send(
    await fhe.createAccount(),
    'createRelayedGame',
    1,
  );
  expect((await check()).others).toEqual({});
  await fhe.travel(301);
  const { others, isPlayable } = await check({}, STRANGER);
  expect([others, isPlayable]).toEqual([
    matching({ balance: /^warning.*Send it some/, relayer: /^warning.*npm run relayer/ }),
    true,
  ]);
  await rpc('hardhat_setBalance', fhe.relayer.address, toHex(1));
  expect((await check()).others.relayer).toContain('Send it some');
});

test('a host with the two gaps is refused, and each is named', async () => {
  onTestFinished(await actAsHost(fhe, 'gaps'));
  const { others, isPlayable } = await check();
  expect([others, isPlayable]).toEqual([matching({ gaps: /^failed.*random handle.*signed input again/ }), false]);
});

test("a host that does not take this SDK's inputs fails", async () => {
  onTestFinished(await actAsHost(fhe, 'newer inputs'));
  expect((await check()).others).toEqual(
    matching({ sdk: /^failed.*another version than the deployment names/, gaps: /^skipped/ }),
  );
});
