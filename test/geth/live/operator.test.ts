import { parseEther } from 'viem';
import { generatePrivateKey, privateKeyToAddress } from 'viem/accounts';
import { expect, inject, test } from 'vitest';
import { openGethChain } from '../../../devnet/geth/chain';
import { GETH_NETWORK } from '../../../devnet/geth/network';
import { confirm } from '../../../lib/deploy/contract-deployer';
import { run } from '../../support/command';
import { gasOf, receiptsOf } from '../../support/geth';

const host = process.env.TEST_HOST;
const { variables, deployOutput } = inject('operator');
const chain = openGethChain(variables.RPC_URL, host);

const ESTIMATE = /Estimate: (?<gas>[\d,]+) gas at [\d.]+ gwei, (?<ether>[\d.]+) ETH/;

async function expectEstimateHolds(output, deployerKey) {
  const estimate = Number(ESTIMATE.exec(output).groups.gas.replaceAll(',', ''));
  const used = gasOf(await receiptsOf({ chain }, privateKeyToAddress(deployerKey)));
  console.log(`${host}: deploy estimated ${estimate} gas, and took ${used}`);
  expect(estimate).toBeGreaterThanOrEqual(used);
  expect(estimate / used).toBeLessThan(1.1);
}

test("the estimate for a chain's first deployment was at most a tenth too high", () =>
  expectEstimateHolds(deployOutput, variables.DEPLOYER_PRIVATE_KEY));

test('the doctor finds nothing wrong with the game that `npm run deploy` put on geth', async () => {
  const { code, output } = await run('doctor', ['--network', GETH_NETWORK, '--json'], variables).exit;
  const { findings } = JSON.parse(output);
  expect({ code, faults: findings.filter(({ status }) => status !== 'ok') }).toEqual({ code: 0, faults: [] });
  expect(findings.map(({ id }) => id)).toEqual(expect.arrayContaining(['code', 'draw', 'relayer']));
});

// On CoFHE a second deployment takes less gas, since the host has the table's public numbers already.
test('`deploy --estimate` holds for a second deployment too, and the ETH that it names is enough to finish', async () => {
  const key = generatePrivateKey();
  const deployer = privateKeyToAddress(key);
  const funder = await chain.createAccount();
  const give = async (value) => confirm(funder, await funder.wallet.sendTransaction({ to: deployer, value }));
  const deploy = (...flags) =>
    run('deploy', ['--network', 'mine', '--decks', '1', ...flags], {
      ...variables,
      DEPLOYER_PRIVATE_KEY: key,
    }).exit;

  await give(1n);
  const { output } = await deploy('--estimate');
  await give(parseEther(ESTIMATE.exec(output).groups.ether) - 1n);
  expect(await deploy()).toEqual({ code: 0, output: expect.stringContaining('A step of a draw takes') });
  await expectEstimateHolds(output, key);
});
