import type { Hono } from 'hono';
import { concat, type Hex, keccak256, stringToHex } from 'viem';
import { generatePrivateKey, privateKeyToAccount, privateKeyToAddress } from 'viem/accounts';
import type { Reporter } from '../../lib/base/commands/progress';
import type { Service } from '../../service/service';
import type { LocalChain } from '../chain/local-chain';
import type { OpenService } from '../operator';
import { BUNDLER, startBundler } from './bundler';
import { deploySponsor } from './contracts';
import { configuredWebhook, createServiceFinder } from './deciders';
import { installPackages } from './install';
import { createPaymasterService, PAYMASTER } from './paymaster';

export const SPONSOR_SERVICES = [BUNDLER, PAYMASTER];

interface Settings {
  chain: LocalChain;
  /** The service that decides for the chain's own game, and the function that opens one for a copy. */
  service: Service;
  openService: OpenService;
  /** A secret of this chain, from which the paymaster service's signing key is derived. */
  secret: Hex;
  /** The URL of a node for the bundler. */
  rpcUrl: string;
  /** How many bundles can wait for one block. By default that is one. */
  executors?: number;
  reporter: Reporter;
  signal: AbortSignal;
}

/** Puts ERC-4337's contracts on a chain, and returns a bundler and a paymaster service for its game. */
export async function startSponsor({
  chain,
  service,
  openService,
  secret,
  rpcUrl,
  executors = 1,
  reporter,
  signal,
}: Settings): Promise<Record<string, Hono>> {
  const deciders = { service, findService: createServiceFinder(service, openService), webhook: configuredWebhook() };
  const packages = await installPackages(reporter, signal);
  return reporter.step('Starting the bundler and the paymaster', async () => {
    const signer = privateKeyToAccount(keccak256(concat([secret, stringToHex('paymaster')])));
    const paymaster = await deploySponsor(chain, packages, signer.address);
    const keys = { executors: Array.from({ length: executors }, generatePrivateKey), utility: generatePrivateKey() };
    for (const key of Object.values(keys).flat()) await chain.fund(privateKeyToAddress(key));
    const { reader } = chain;
    const { gasLimit: maxGas } = await reader.getBlock();
    return {
      paymaster: createPaymasterService({ ...deciders, reader, paymaster, signer, maxGas }),
      bundler: await startBundler({ packages, rpcUrl, maxGas, keys, signal }),
    };
  });
}
