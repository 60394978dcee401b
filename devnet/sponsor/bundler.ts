import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { execaNode } from 'execa';
import type { Hono } from 'hono';
import { type BaseError, type Hex, http, RpcRequestError } from 'viem';
import { projectPath } from '../../lib/base/commands/project';
import { ExplainedError } from '../../lib/base/errors';
import { loopbackUrl } from '../../lib/chain/local-devnet/constants';
import { ENTRY_POINT } from '../../lib/chain/send/sponsor/user-operation';
import { RpcError, serveRpc } from '../services/json-rpc';
import type { ServiceSettings } from '../services/service';

export const BUNDLER: ServiceSettings = {
  name: 'bundler',
  port: 4337,
  limits: { bodyBytes: 256 * 1024, requests: 500, perSeconds: 1 },
};

const MAX_OUTPUT_LENGTH = 2000;

interface Settings {
  /** The `node_modules` that has Alto. */
  packages: string;
  rpcUrl: string;
  /** The most gas that a block of the chain may have. */
  maxGas: bigint;
  /** The keys of funded accounts. The executors send bundles, and the utility account deploys Alto's contracts. */
  keys: { executors: Hex[]; utility: Hex };
  signal: AbortSignal;
}

function altoSettings({ rpcUrl, maxGas, keys }: Settings): Record<string, string> {
  const settings = {
    ENTRYPOINTS: ENTRY_POINT.address,
    RPC_URL: rpcUrl,
    EXECUTOR_PRIVATE_KEYS: keys.executors.join(),
    UTILITY_PRIVATE_KEY: keys.utility,
    // Alto's safe mode needs debug methods, which the devnet does not serve.
    SAFE_MODE: false,
    // Pimlico's URLs use this version, and only this one checks an operation's fees.
    DEFAULT_API_VERSION: 'v2',
    LOG_LEVEL: 'error',
    MIN_BUNDLE_INTERVAL: 20,
    MAX_BUNDLE_INTERVAL: 20,
    BLOCK_TIME: 200,
    BLOCK_NUMBER_CACHE_TTL: 1,
    MAX_GAS_PER_BUNDLE: maxGas,
    MAX_GAS_PER_USER_OP: maxGas,
    BINARY_SEARCH_GAS_ALLOWANCE: 5_000_000,
  };
  return Object.fromEntries(Object.entries(settings).map(([name, value]) => [`ALTO_${name}`, String(value)]));
}

/**
 * Runs Alto, Pimlico's ERC-4337 bundler, until `signal` aborts. Returns a service that forwards calls to it, behind the
 * devnet's usual guards.
 */
export async function startBundler(settings: Settings): Promise<Hono> {
  const { packages, signal } = settings;
  const alto = execaNode(join(packages, '@pimlico/alto/esm/cli/alto.js'), {
    cwd: packages,
    // Alto does not inherit our environment, because it would report to any tracing service that is named there.
    env: altoSettings(settings),
    extendEnv: false,
    nodeOptions: ['--import', pathToFileURL(projectPath('devnet/sponsor/confine.mjs')).href],
    serialization: 'json',
    buffer: false,
    reject: false,
    cancelSignal: signal,
    killSignal: 'SIGKILL',
  });
  let output = '';
  for (const stream of [alto.stdout, alto.stderr])
    stream.on('data', (chunk) => {
      output = (output + chunk).slice(-MAX_OUTPUT_LENGTH);
    });
  const { port } = await new Promise<AddressInfo>((resolve, reject) => {
    alto.once('message', resolve);
    void alto.then(() => {
      if (signal.aborted) return reject(signal.reason);
      const redacted = Object.values(settings.keys)
        .flat()
        .reduce((text, key) => text.replaceAll(key, '…'), output);
      reject(new ExplainedError(`The bundler did not start.\n${redacted}`));
    });
  });

  const { request } = http(loopbackUrl(port), { retryCount: 0, timeout: 0 })({});
  return serveRpc(BUNDLER, (method, params) =>
    request({ method, params }).catch((failure: BaseError) => {
      // Alto's own error goes on unchanged, since clients read its code and its data.
      const refusal = failure.walk((cause) => cause instanceof RpcRequestError);
      throw refusal?.cause ?? new RpcError(-32603, 'The bundler has stopped. Restart the devnet.');
    }),
  );
}
