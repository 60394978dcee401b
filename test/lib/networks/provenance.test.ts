import { zeroAddress } from 'viem';
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { attachDeployment } from '../../../lib/background/state/network-data';
import { CIRCUITS } from '../../../lib/chain/contracts/blueprint';
import { deploymentId } from '../../../lib/chain/deployment';
import { createClient } from '../../../lib/client/create-client';
import { readArtifact } from '../../../lib/deploy/builds';
import { planGame } from '../../../lib/deploy/deploy-game';

import { checkProvenance } from '../../../lib/doctor/provenance';
import { openFheNetwork } from '../../../lib/fhe/hosts';
import { ANSWERS } from '../../../lib/game/generated/answers';
import { startBackground } from '../../support/background';
import { deployAnother, deployBy } from '../../support/contracts/deployments';
import { startSolo } from '../../support/contracts/solo';
import { startFaultProxy } from '../../support/fault-proxy';
import { startFheChain } from '../../support/fhe-chain';

let fhe;
beforeAll(async () => {
  fhe = await startFheChain();
});
afterAll(() => fhe.stop());

const trace = async (deployment) => checkProvenance(await openFheNetwork(deployment));
const refusalOf = (part) => ({
  status: 'refused',
  detail: expect.stringContaining(`network's ${part} contract is not`),
});
const own = (contract) => readArtifact(contract).bytecode;

test('tracing takes one request for the newest block, and one for all its reads', async () => {
  const proxy = await startFaultProxy(fhe.deployment);
  onTestFinished(proxy.close);
  expect([(await trace(proxy.deploymentFor('tracer'))).status, proxy.count]).toEqual(['verified', 2]);
});

const deployWith = (terms) =>
  deployBy(fhe, (deployer) => planGame(deployer, { answers: ANSWERS, relayer: zeroAddress, ...terms }));
const deployAltered = (altered, change) =>
  deployWith({ codeOf: (contract) => (contract === altered ? change(own(contract)) : own(contract)) });

function replaceOnce(code, from, to) {
  expect(code).toContain(from);
  return code.replace(from, to);
}

/** The compiler's version, which closes every contract's code and is never run. */
const renameCompiler = (code) => replaceOnce(code, '64736f6c6343', '64736f6c6443');

/** The mask of a word loses a bit in each letter. The code that the constructor leaves differs in immutables alone. */
const narrowMask = (code) => replaceOnce(code, '62108421601f', '62108421601e');

/** A background that plays on a network which was added, as it is stored, without the doctor. */
async function playOn(deployment) {
  const app = startBackground(fhe);
  await app.act('changePassword', { current: '', next: 'correct horse' });
  await app.background.vault.update((state) => attachDeployment(state, { ...deployment, tier: null }));
  await app.act('selectNetwork', { id: deploymentId(deployment) });
  await fhe.chain.fund(app.address());
  return app;
}

test('the devnet and a deployment of either pair of circuits are verified', async () => {
  const deployments = [fhe.deployment, await deployWith({ circuits: CIRCUITS.fastest })];
  for (const deployment of deployments) expect((await trace(deployment)).status).toBe('verified');
  expect((await startBackground(fhe).settle()).contracts).toMatchObject({ status: 'verified' });
});

test("changed contracts are refused on any chain but the devnet's, even if their deployment claims a tier", async () => {
  const deployment = { ...(await deployAltered('PackedScorer', renameCompiler)), tier: 'plain' };
  const connect = (chainId) =>
    createClient({
      deployment: { ...deployment, chainId },
      account: privateKeyToAccount(generatePrivateKey()),
    }).connect();
  await expect(connect(deployment.chainId)).resolves.toBeDefined();
  await expect(connect(11155111)).rejects.toThrow("network's scorer contract is not");
});

test('a scorer that gives its deployer the word is refused by name, and no game starts there', async () => {
  let deployer;
  const deployment = await deployBy(fhe, (account) => {
    deployer = account;
    const codeOf = (contract) => own(contract === 'PackedScorer' ? 'LeakyScorer' : contract);
    return planGame(account, { answers: ANSWERS, relayer: zeroAddress, codeOf });
  });
  const factory = await fhe.contractAt('FHEordleFactory', deployment.contracts.factory);
  const { word } = await (await startSolo(fhe, factory)).game.read('getGame');
  expect(await fhe.readByPermit(deployer, word)).toBe(await fhe.readRaw(word));
  expect(await trace(deployment)).toEqual(refusalOf('scorer'));

  const app = await playOn(deployment);
  await app.ask('newGame', { mode: 'solo' }).catch(() => undefined);
  const { contracts, trouble } = await app.settle();
  expect([contracts.status, trouble.message, await factory.read('gameCount', app.address())]).toEqual([
    'refused',
    refusalOf('scorer').detail,
    0n,
  ]);
});

test.each([
  ['word table', 'AnswerTable', renameCompiler],
  ['factory', 'FHEordleFactory', renameCompiler],
  // The factory's address commits to the game's code.
  ['factory', 'FHEordle', renameCompiler],
  ['permit revoker', 'PermitRevoker', renameCompiler],
  ['factory', 'FHEordleFactory', narrowMask],
])('an altered %s is refused by name, case %#', async (part, contract, change) => {
  expect(await trace(await deployAltered(contract, change))).toEqual(refusalOf(part));
});

test('a table with other leaves, and a relayer that the file hides, are refused', async () => {
  const swapped = await deployBy(fhe, (deployer) => {
    const plan = planGame(deployer, { answers: ANSWERS, relayer: zeroAddress });
    return { ...plan, leaves: plan.leaves.map(() => plan.leaves[0]) };
  });
  expect(await trace(swapped)).toEqual(refusalOf('word table'));
  expect(await trace({ ...fhe.deployment, relayer: null })).toEqual(refusalOf('factory'));
});

test('unknown lists say to update', async () => {
  await expect(trace(await deployAnother(fhe, 'Later', ANSWERS.slice(0, 5)))).rejects.toThrow('Update FHEordle');
});
