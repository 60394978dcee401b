import { join } from 'node:path';
import type { Hono } from 'hono';
import { concat, type Hex, keccak256, stringToHex } from 'viem';
import { generatePrivateKey, privateKeyToAccount, privateKeyToAddress } from 'viem/accounts';
import type { Reporter } from '../../lib/base/commands/progress';
import type { Deployment } from '../../lib/chain/deployment';
import type { LocalChain } from '../chain/local-chain';
import { openBudget, readAllowance } from './budget';
import { BUNDLER, startBundler } from './bundler';
import { deploySponsor } from './contracts';
import { installPackages } from './install';
import { createPaymasterService, PAYMASTER } from './paymaster';

export const SPONSOR_SERVICES = [BUNDLER, PAYMASTER];

interface Settings {
  chain: LocalChain;
  contracts: Deployment['contracts'];
  /** The chain's folder, where the budget is saved. */
  folder: string;
  /** A secret of this chain, from which the paymaster service's signing key is derived. */
  secret: Hex;
  /** The URL of a node for the bundler. */
  rpcUrl: string;
  reporter: Reporter;
  signal: AbortSignal;
}

/** Puts ERC-4337's contracts on a chain, and returns a bundler and a paymaster service for its game. */
export async function startSponsor({
  chain,
  contracts,
  folder,
  secret,
  rpcUrl,
  reporter,
  signal,
}: Settings): Promise<Record<string, Hono>> {
  const allowance = readAllowance();
  const packages = await installPackages(reporter, signal);
  return reporter.step('Starting the bundler and the paymaster', async () => {
    const signer = privateKeyToAccount(keccak256(concat([secret, stringToHex('paymaster')])));
    const paymaster = await deploySponsor(chain, packages, signer.address);
    const keys = { executor: generatePrivateKey(), utility: generatePrivateKey() };
    for (const key of Object.values(keys)) await chain.fund(privateKeyToAddress(key));
    const reserve = openBudget(join(folder, 'sponsored-v1.jsonl'), allowance);
    const { reader } = chain;
    const { gasLimit: maxGas } = await reader.getBlock();
    return {
      paymaster: createPaymasterService({ reader, contracts, paymaster, signer, allowance, reserve, maxGas }),
      bundler: await startBundler({ packages, rpcUrl, maxGas, keys, signal }),
    };
  });
}
