import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { execaNode } from 'execa';
import { generatePrivateKey, privateKeyToAddress } from 'viem/accounts';
import { loadEnvFile } from '../../lib/base/commands/env-file';
import { fetchDevnetDeployment, fundOnDevnet } from '../../lib/chain/local-devnet/client';
import { findDeployment } from '../../scripts/deploy/files';
import { keyFrom } from '../../scripts/deploy/target';
import { FREE_PORTS, servicesOf } from '../support/variables';

const fheordle = (args, options) =>
  execaNode(join(process.env.TEST_COMMANDS, 'main.js'), args, { nodeOptions: [], ipc: false, ...options });

/** Starts a devnet of its own, and puts a game on it with the `deploy` command, as an operator would. */
async function deployToNewDevnet(project) {
  const host = project.config.env.TEST_HOST;
  const folder = mkdtempSync(join(tmpdir(), 'fheordle-'));
  const env = { ...FREE_PORTS, DEVNET_RPC_PORT: '0', DEVNET_DATA: folder };
  const devnet = fheordle(['devnet', '--host', host], { env, stderr: 'inherit', reject: false });
  async function stop() {
    devnet.kill();
    await devnet;
    rmSync(folder, { recursive: true });
  }
  try {
    let rpc;
    for await (const line of createInterface(devnet.stdout)) {
      rpc = /^Devnet ready.* at (http:\S+),/.exec(line)?.[1];
      if (rpc) break;
    }
    const deployment = await fetchDevnetDeployment(rpc);
    const deployer = generatePrivateKey();
    await fundOnDevnet(rpc, privateKeyToAddress(deployer));
    project.provide('environment', { CHAIN: 'local', DEPLOYMENTS_DIR: folder });
    // The live tests play one game, so one deck is enough.
    await fheordle(['deploy', '--network', 'local', '--decks', '1'], {
      env: {
        ...servicesOf(deployment),
        DEPLOYMENTS_DIR: folder,
        RPC_URL: rpc,
        PUBLIC_RPC_URL: rpc,
        DEPLOYER_PRIVATE_KEY: deployer,
      },
    });
    return stop;
  } catch (error) {
    await stop();
    throw error;
  }
}

/**
 * Starts a devnet for the live tests, unless `CHAIN` is set. With `CHAIN` it only checks that the deployment and the
 * player's key exist. `.env` is read only in that case, so a forgotten file cannot make `npm run test:all` spend ETH.
 */
export default async function setup(project) {
  if (!process.env.CHAIN) {
    console.log('CHAIN is not set on the command line, so the live tests run on a devnet, and do not read .env');
    return deployToNewDevnet(project);
  }
  const given = { ...process.env };
  loadEnvFile();
  try {
    await findDeployment(process.env.CHAIN);
    keyFrom(process.env, 'PLAYER_PRIVATE_KEY', 'an account with ETH on that network');
  } finally {
    // Other suites of the same run inherit this environment. Each live phase reads the file for itself.
    for (const name of Object.keys(process.env)) if (!(name in given)) delete process.env[name];
  }
}
