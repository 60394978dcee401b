import { arbSepolia, baseSepolia, type CofheChain, localcofhe, sepolia } from '@cofhe/sdk/chains';
import { type Address, type Hex, zeroAddress } from 'viem';
import { arbitrumSepolia, baseSepolia as base, sepolia as ethereumSepolia } from 'viem/chains';
import { ExplainedError } from '../../lib/base/errors';
import type { Deployment } from '../../lib/chain/deployment';
import { DEVNET_PORTS, loopbackUrl } from '../../lib/chain/devnet';
import { addressSchema } from '../../lib/chain/hex';
import { checkUrls } from '../../lib/networks/urls';
import { parsePrivateKey } from '../../lib/wallet/account';

type Environment = Record<string, string | undefined>;

/** The SDK's networks, each with the RPC URL that viem lists for it. */
const KNOWN = new Map<string, [CofheChain, string]>([
  ['sepolia', [sepolia, ethereumSepolia.rpcUrls.default.http[0]]],
  ['arb-sepolia', [arbSepolia, arbitrumSepolia.rpcUrls.default.http[0]]],
  ['base-sepolia', [baseSepolia, base.rpcUrls.default.http[0]]],
  ['localcofhe', [localcofhe, loopbackUrl(DEVNET_PORTS.rpc)]],
]);

export const KNOWN_NETWORKS = [...KNOWN.keys()];

/** Where to deploy, and as whom. */
export interface Target {
  name: string;
  /** Undefined for a custom network, whose node is believed. */
  chainId: number | undefined;
  /** What the deployer calls. It may hold an API key, so it is never printed. */
  rpc: string;
  /** What the deployment file gives to players. */
  urls: Deployment['urls'];
  privateKey: Hex;
  relayer: Address;
}

/** Reads a private key from the environment. No message repeats any of it. */
export function keyFrom(environment: Environment, variable: string, purpose: string): Hex {
  const text = environment[variable]?.trim();
  if (!text) throw new ExplainedError(`Set ${variable} to the private key of ${purpose}.`);
  try {
    return parsePrivateKey(text);
  } catch (error) {
    throw new ExplainedError(`${variable} is wrong. ${(error as Error).message}`);
  }
}

/** Reads the settings for a network, or throws an error that names the variables at fault. */
export function readTarget(network: string, environment: Environment): Target {
  const privateKey = keyFrom(environment, 'DEPLOYER_PRIVATE_KEY', 'the account that pays for the deployment');
  const [chain, knownRpc] = KNOWN.get(network) ?? [];
  const faults: string[] = [];
  function url(variable: string, fallback: string | undefined): string {
    const value = environment[variable]?.trim() || fallback || '';
    if (!value) faults.push(`Set ${variable}, since "${network}" is not one of ${KNOWN_NETWORKS.join(', ')}.`);
    else if (!/^https?:\/\//.test(value) || !URL.canParse(value)) faults.push(`${variable} must be a whole URL.`);
    return value;
  }
  const rpc = url('RPC_URL', knownRpc);
  const urls = {
    rpc: url('PUBLIC_RPC_URL', knownRpc ?? (URL.canParse(rpc) ? rpc : loopbackUrl(0))),
    keys: url('COFHE_KEYS_URL', chain?.coFheUrl),
    verifier: url('COFHE_VERIFIER_URL', chain?.verifierUrl),
    decryption: url('COFHE_DECRYPTION_URL', chain?.thresholdNetworkUrl),
  };
  const relayer = addressSchema.safeParse(environment.RELAYER_ADDRESS?.trim() || zeroAddress).data;
  if (!relayer) faults.push('RELAYER_ADDRESS must be 0x and 40 hexadecimal digits, or unset for no Relayed games.');
  if (!relayer || faults.length > 0) throw new ExplainedError(faults.join('\n'));
  return { name: chain?.name ?? network, chainId: chain?.id, rpc, urls: checkUrls(urls), privateKey, relayer };
}
