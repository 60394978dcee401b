// The devnet as Fhenix's mainnets are: the address book names another TaskManager, which admits only listed callers.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { zeroAddress } from 'viem';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { deployContract } from '../../../lib/deploy/contract-deployer';
import { runChecks } from '../../../lib/doctor/run-checks';
import { ADDRESS_BOOK, findTaskManager, TASK_MANAGER_ADDRESS } from '../../../lib/fhe/cofhe/task-manager';
import { createProver } from '../../../lib/fhe/prover/prover';
import { parseDeploymentFile } from '../../../lib/networks/deployment-file';
import { startBackground, unprovenRunner } from '../../support/background';
import { run } from '../../support/command';
import { factoryOf, startSolo } from '../../support/contracts/solo';
import { scratchFolder } from '../../support/data-folder';
import { revertOf, startFheChain } from '../../support/fhe-chain';
import { servicesOf } from '../../support/variables';

let fhe, tasks, fhenix;
beforeAll(async () => {
  vi.stubEnv('DEVNET_COFHE_NETWORK', 'mainnet');
  fhe = await startFheChain({ decks: 1 });
  tasks = await fhe.contractAt('TaskManager', (await findTaskManager(fhe.chain.reader)).address);
  fhenix = await fhe.createAccount();
});
afterAll(() => fhe.stop());

async function problemsOf(deployment) {
  const { findings } = await runChecks({ deployment, account: null, prove: createProver(unprovenRunner(fhe)) });
  const problems = findings.filter(({ status }) => status === 'failed' || status === 'warning');
  return Object.fromEntries(problems.map(({ id, detail }) => [id, detail]));
}

test('nothing is at the older address, and the list refuses any caller but the three', async () => {
  expect(await fhe.chain.reader.getCode({ address: TASK_MANAGER_ADDRESS })).toBeUndefined();
  expect(await revertOf(tasks.send(fhenix, 'createRandomTask', 4, 0, 0))).toBe('NotOnAccessList');
  expect(await problemsOf(fhe.deployment)).toEqual({});
});

test('a deployment file cannot name a TaskManager', async () => {
  const contracts = { ...fhe.deployment.contracts, taskManager: fhenix.address, addressBook: fhenix.address };
  expect(parseDeploymentFile(JSON.stringify({ ...fhe.deployment, contracts })).contracts).toEqual(
    fhe.deployment.contracts,
  );
});

test('the doctor names a contract that is not listed, and the player is told who can mend it', async () => {
  const app = startBackground(fhe);
  await app.act('newGame');
  const scorer = await (await factoryOf(fhe)).read('scorer');
  await tasks.send(fhenix, 'removeFromAccessList', [scorer]);
  expect((await problemsOf(fhe.deployment)).allowList).toContain(`must ask Fhenix to list ${scorer}.`);
  expect((await app.guess('books')).trouble.message).toContain("must ask the host's owner to list them");

  await tasks.send(fhenix, 'addToAccessList', [scorer]);
  expect((await app.act('retry')).game.rows).toMatchObject([{ word: 'books' }]);
});

test('the contracts follow the address book, and stop if it retires the TaskManager', async () => {
  const { reader, provider } = fhe.chain;
  const setBook = (code) => provider.request({ method: 'hardhat_setCode', params: [ADDRESS_BOOK.address, code] });
  const book = await reader.getCode(ADDRESS_BOOK);
  onTestFinished(() => setBook(book));
  await setBook(await reader.getCode({ address: await deployContract(fhenix, 'FixedAddressBook', [zeroAddress]) }));
  await expect(startSolo(fhe, await factoryOf(fhe))).rejects.toThrow();
  const { notices } = await startBackground(fhe).act('newGame');
  expect(notices).toEqual([expect.stringContaining('switched off')]);
});

test('`deploy` prints the addresses to list before it sends anything, and deploys to them once they are listed', async () => {
  const env = {
    DEPLOYER_PRIVATE_KEY: fhe.relayerKey,
    DEPLOYMENTS_DIR: scratchFolder(),
    RPC_URL: fhe.deployment.urls.rpc,
    ...servicesOf(fhe.deployment),
  };
  const deploy = () => run('deploy', ['--network', 'mine', '--decks', '1'], env).exit;
  const listedIn = ({ output }) => [...output.matchAll(/^ {2}(0x\w{40})$/gm)].map(([, address]) => address);
  const refused = await deploy();
  const sent = await fhe.chain.reader.getTransactionCount(fhe.relayer);
  expect({ ...refused, sent }).toEqual({ code: 1, output: expect.stringContaining('Ask the host'), sent: 0 });

  // The last two addresses are those of the probes, without which the host's random values cannot be tested.
  const [asked, probes] = [listedIn(refused).slice(0, 3), listedIn(refused).slice(3)];
  await tasks.send(fhenix, 'addToAccessList', asked);
  expect([listedIn(await deploy()), probes.length]).toEqual([listedIn(refused), 2]);
  await tasks.send(fhenix, 'addToAccessList', probes);
  const done = await deploy();
  const deployment = parseDeploymentFile(readFileSync(join(env.DEPLOYMENTS_DIR, 'mine.json'), 'utf8'));
  const factory = await fhe.contractAt('FHEordleFactory', deployment.contracts.factory);
  const callers = [deployment.contracts.answerTable, await factory.read('scorer'), factory.address];
  expect({ asked, printed: listedIn(done) }).toEqual({ asked: callers, printed: callers });
  expect(done.output).toContain('The two values differ');

  const board = await startSolo(fhe, factory);
  expect((await board.guess('books')).status).toBe('success');
  expect(await factory.read('holdsDeck', board.game.address)).toBe(true);
});
