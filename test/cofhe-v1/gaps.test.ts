// The real contracts of cofhe-v1 give the word away, so only the devnet's version of them is played on.

import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { checksFor, runChecks } from '../../lib/doctor/run-checks';
import { createProver } from '../../lib/fhe/prover/prover';
import { unprovenRunner } from '../support/background';
import { run } from '../support/command';
import { actAsHost } from '../support/contracts/deployments';
import { scratchFolder } from '../support/data-folder';
import { isSend, rpcReply, startFaultProxy } from '../support/fault-proxy';
import { startFheChain } from '../support/fhe-chain';
import { servicesOf } from '../support/variables';

const REFUSAL = "cofhe-v1, which lets any contract read a game's word";

let fhe;
beforeAll(async () => {
  fhe = await startFheChain({ decks: 0 });
});
afterAll(() => fhe.stop());

async function failures() {
  const prove = createProver(unprovenRunner(fhe));
  const { findings } = await runChecks({ deployment: fhe.deployment, account: null, prove });
  return findings.filter(({ status }) => status === 'failed').map(({ detail }) => detail);
}

test("the doctor passes the devnet's contracts, and fails those that have the real host's gaps", async () => {
  expect(await failures()).toEqual([]);
  onTestFinished(await actAsHost(fhe, 'gaps'));
  expect(await failures()).toEqual([expect.stringMatching(/random handle.*signed input again/)]);
});

test('on any other chain the doctor and `deploy` refuse the host by its name', async () => {
  const network = { ...fhe.network, deployment: { ...fhe.deployment, chainId: 84532 } };
  expect(await checksFor(network).gaps.run({ network })).toMatchObject({
    status: 'failed',
    detail: expect.stringContaining(REFUSAL),
  });

  const proxy = await startFaultProxy(fhe.deployment);
  onTestFinished(() => proxy.close());
  let sends = 0;
  proxy.intercept = (request, forward) => {
    if (isSend(request)) sends++;
    return request.call.method === 'eth_chainId' ? rpcReply(request, '0x14a34') : forward();
  };
  const variables = {
    DEPLOYER_PRIVATE_KEY: fhe.relayerKey,
    DEPLOYMENTS_DIR: scratchFolder(),
    RPC_URL: `${proxy.url}/any/rpc`,
    ...servicesOf(fhe.deployment),
  };
  const { code, output } = await run('deploy', ['--network', 'mine'], variables).exit;
  expect([code, output, sends]).toEqual([1, expect.stringContaining(REFUSAL), 0]);
});
