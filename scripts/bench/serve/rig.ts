// A sponsored devnet that nobody looks after, or that `fheordle serve` does, from a process of its own.

import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { writeFile } from 'node:fs/promises';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { execaNode } from 'execa';
import type { Address } from 'viem';
import { generatePrivateKey, privateKeyToAddress } from 'viem/accounts';
import { createPlainEvaluator } from '../../../devnet/plain/plain-evaluator';
import { type Devnet, type DevnetOptions, startDevnet } from '../../../devnet/start-devnet';
import { SKIP_ENV_FILE } from '../../../lib/base/commands/env-file';
import { poll } from '../../../lib/base/retry';
import { loopbackUrl } from '../../../lib/chain/local-devnet/constants';
import { readFees } from '../../../lib/chain/send/fees';
import { hostOf } from '../../../lib/fhe/hosts';
import { formatAmount } from '../../../lib/wallet/amount';
import { budgetFor } from '../../deploy/estimate-day';
import { unprovenInputs } from '../support/unproven-inputs';

export const PLAYERS_A_DAY = 200;

/** A running `fheordle serve`. */
export interface Served {
  pid: number | undefined;
  account: Address;
}

export interface Rig {
  devnet: Devnet;
  served?: Served;
  stop(): Promise<void>;
}

export interface RigSettings extends Pick<DevnetOptions, 'host' | 'blockTime' | 'decks' | 'signal'> {
  /** The bundled command, and a folder for its data. Without them, no `serve` runs. */
  serve?: { program: string; folder: string };
}

/** Finds a port that is free just now. */
export async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** Starts a devnet with the decks that `deploy` makes. `serve` gets the budget that `deploy --players 200` suggests. */
export async function startRig({ serve, ...options }: RigSettings): Promise<Rig> {
  const [port, token] = [await freePort(), randomBytes(16).toString('hex')];
  const url = loopbackUrl(port);
  process.env.DEVNET_WEBHOOK_URL = serve ? `${url}/webhooks/alchemy/${token}` : '';
  const quietly = { isTemporary: true, portOf: () => 0, log: () => undefined };
  const evaluator = createPlainEvaluator(unprovenInputs);
  const devnet = await startDevnet({ ...options, ...quietly, evaluator, sponsor: true, keepsDecks: false }).finally(
    () => {
      process.env.DEVNET_WEBHOOK_URL = '';
    },
  );
  if (!serve) return { devnet, stop: devnet.stop };

  const key = generatePrivateKey();
  const account = privateKeyToAddress(key);
  const file = join(serve.folder, `${port}.json`);
  await Promise.all([devnet.chain.fund(account), writeFile(file, JSON.stringify(devnet.deployment))]);
  const { maxFeePerGas } = await readFees(devnet.chain.reader);
  const budget = formatAmount(budgetFor(PLAYERS_A_DAY, hostOf(devnet.deployment).gas.osaka, maxFeePerGas));
  const env = {
    SERVE_PRIVATE_KEY: key,
    SERVE_DATA: serve.folder,
    ALCHEMY_WEBHOOK_TOKEN: token,
    SERVE_LOG_LEVEL: 'warn',
    [SKIP_ENV_FILE]: '1',
  };
  const child = execaNode(serve.program, ['serve', '--network', file, '--budget', budget, '--port', String(port)], {
    env,
    nodeOptions: [],
    stdout: process.stderr,
    stderr: 'inherit',
    ipc: false,
    reject: false,
  });
  const isHealthy = (): Promise<true | undefined> =>
    fetch(`${url}/health`).then(
      ({ ok }) => ok || undefined,
      () => undefined,
    );

  async function stop(): Promise<void> {
    child.kill();
    await child;
    await devnet.stop();
  }

  if (await poll(isHealthy, { intervalMs: 500, timeoutMs: 60_000 }))
    return { devnet, served: { pid: child.pid, account }, stop };
  await stop();
  throw new Error('"serve" did not become healthy.');
}
