import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { promisify } from 'node:util';
import { generatePrivateKey, privateKeyToAddress } from 'viem/accounts';
import { loadEnvFile } from '../../lib/base/commands/env-file';
import { projectPath } from '../../lib/base/commands/project';
import { fetchDevnetDeployment, fundOnDevnet } from '../../lib/chain/local-devnet/client';
import { findDeployment } from '../../scripts/deploy/files';
import { keyFrom } from '../../scripts/deploy/target';
import { FREE_PORTS, servicesOf } from '../support/variables';

const node = (program, ...args) => [process.execPath, ['--import', 'tsx', program, ...args]];

/** Starts a devnet of its own, and puts a game on it with the `deploy` command, as an operator would. */
async function deployToNewDevnet(project) {
  const host = project.config.env.TEST_HOST;
  const folder = mkdtempSync(join(tmpdir(), 'fheordle-'));
  const env = { ...process.env, ...FREE_PORTS, DEVNET_RPC_PORT: '0', DEVNET_DATA: folder };
  const devnet = spawn(...node('devnet/main.ts', '--host', host), {
    cwd: projectPath(),
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exit = once(devnet, 'exit');
  async function stop() {
    devnet.kill();
    await exit;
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
    await promisify(execFile)(...node('scripts/deploy/index.ts', '--network', 'local', '--decks', '1'), {
      cwd: projectPath(),
      env: {
        ...process.env,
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
