// A network that has only what a public one has: go-ethereum, an FHE host with its services, and a game that an operator
// has deployed. It has none of the devnet's own methods, and cannot be rewound.

import assert from 'node:assert/strict';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { execa } from 'execa';
import type { Hono } from 'hono';
import type { Hex } from 'viem';
import { generatePrivateKey, privateKeyToAddress } from 'viem/accounts';
import { SKIP_ENV_FILE } from '../../lib/base/commands/env-file';
import { type Reporter, terminal } from '../../lib/base/commands/progress';
import { projectPath } from '../../lib/base/commands/project';
import { ensureBuild } from '../../lib/deploy/builds';
import type { HostName } from '../../lib/fhe/host-name';
import { HOSTS } from '../../lib/fhe/hosts';
import { parseDeploymentFile } from '../../lib/networks/deployment-file';
import type { Evaluator } from '../coprocessor/evaluator';
import { createTaskFeed } from '../coprocessor/task-feed';
import { DEVNET_HOSTS } from '../hosts';
import { createOperator } from '../operator';
import { openPort, type Port } from '../services/port';
import { createService } from '../services/service';
import { SPONSOR_SERVICES, startSponsor } from '../sponsor';
import type { Devnet } from '../start-devnet';
import { dataFolder } from '../storage/data-folder';
import { newSecrets } from '../storage/saved-network';
import { startEvaluator } from '../tiers';
import { openGethChain } from './chain';
import { exportHostState } from './host-state';
import { installGeth } from './install';
import { startGeth } from './process';

/** The name under which the game is deployed, for `--network` and `CHAIN`. */
export const GETH_NETWORK = 'geth';

export interface GethOptions {
  host: HostName;
  /** Add a bundler and a paymaster service. */
  sponsor?: boolean;
  /** How many decks `deploy` is to make. */
  decks?: number;
  /** Stands in for the default tier's evaluator. */
  evaluator?: Evaluator;
  reporter?: Reporter;
}

export interface GethNetwork extends Devnet {
  /** The environment that the game was deployed with. With it, the other commands find the deployment by its name. */
  variables: Record<string, string>;
  /** What `npm run deploy` printed. */
  deployOutput: string;
  /** The key of the deployment's relayer, which has ETH. The relayer is not running. */
  relayerKey: Hex;
}

/** Runs `npm run deploy`, and returns what it printed. */
async function runDeploy(variables: Record<string, string>, decks: number): Promise<string> {
  const settings = { cwd: projectPath(), env: { ...variables, [SKIP_ENV_FILE]: '1' } };
  const args = ['run', 'deploy', '--', '--network', GETH_NETWORK, '--decks', String(decks)];
  return (await execa('npm', args, settings)).stdout;
}

/** Starts geth under Amsterdam's rules and an FHE host's services on free ports, and runs `npm run deploy` on them. */
export async function startGethNetwork(options: GethOptions): Promise<GethNetwork> {
  const { host: hostName, decks = 1, reporter = terminal } = options;
  const devnetHost = DEVNET_HOSTS[hostName];
  const stopping = new AbortController();
  const { signal } = stopping;
  const folder = await mkdtemp(join(tmpdir(), 'fheordle-'));
  const running: (() => Promise<void>)[] = [];
  const ports = new Map<string, Port>();

  function portOf(service: string): Port {
    const port = ports.get(service);
    assert(port, `No port is open for the ${service} service.`);
    return port;
  }

  function serve(services: Record<string, Hono>): void {
    for (const [name, routes] of Object.entries(services)) portOf(name).serve(routes);
  }

  async function stop(): Promise<void> {
    await Promise.all(running.splice(0).map((stopOne) => stopOne()));
    stopping.abort();
    await rm(folder, { recursive: true, force: true, maxRetries: 3 });
  }

  try {
    const program = await installGeth(reporter);
    await ensureBuild(hostName, reporter);
    const secrets = { ...newSecrets(), ...devnetHost.lastingSecrets?.(dataFolder()) };
    const { acl, accounts } = await exportHostState(hostName, secrets);
    const geth = await reporter.step('Starting geth', () => startGeth({ program, folder, accounts }));
    running.push(geth.stop);
    const evaluator = options.evaluator ?? (await startEvaluator('plain', { folder, secrets, reporter, signal }));
    running.push(() => evaluator.stop());

    for (const service of [...devnetHost.services, ...(options.sponsor ? SPONSOR_SERVICES : [])]) {
      const port = await openPort(service.name, 0, createService(service));
      ports.set(service.name, port);
      running.push(port.close);
    }
    const chain = openGethChain(geth.url, hostName);
    const host = await devnetHost.open(chain, secrets, acl);
    const catchUp = createTaskFeed(chain.reader, host, evaluator);
    serve(host.serve(evaluator, catchUp));

    const deployerKey = generatePrivateKey();
    const relayerKey = generatePrivateKey();
    await Promise.all([deployerKey, relayerKey].map((key) => chain.fund(privateKeyToAddress(key))));
    const variables = {
      ...Object.fromEntries(
        Object.entries(HOSTS[hostName].services).map(([name, { variable }]) => [variable, portOf(name).url]),
      ),
      ...(options.sponsor && { BUNDLER_URL: portOf('bundler').url, PAYMASTER_URL: portOf('paymaster').url }),
      DEPLOYMENTS_DIR: folder,
      RPC_URL: geth.url,
      DEPLOYER_PRIVATE_KEY: deployerKey,
      RELAYER_ADDRESS: privateKeyToAddress(relayerKey),
    };
    const deployOutput = await reporter.step('Deploying the game on geth', () => runDeploy(variables, decks));
    const deployment = parseDeploymentFile(await readFile(join(folder, `${GETH_NETWORK}.json`), 'utf8'));
    if (options.sponsor) {
      const secret = secrets.random;
      const openService = createOperator({ chain, folder, secret, log: reporter.log });
      const deciders = { service: await openService(deployment), openService };
      serve(await startSponsor({ ...deciders, chain, rpcUrl: geth.url, secret, reporter, signal }));
    }
    return { deployment, chain, host, evaluator, catchUp, variables, deployOutput, relayerKey, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
