import { type Address, type Hex, zeroAddress } from 'viem';
import { ExplainedError } from '../../lib/base/errors';
import { findJsonObject } from '../../lib/base/text/find-json';
import { cleanPasted } from '../../lib/base/text/pasted-text';
import { httpUrlSchema } from '../../lib/base/text/url';
import { MAX_NODES, type Sponsor, sponsorSchema } from '../../lib/chain/deployment';
import { typedAddressSchema } from '../../lib/chain/hex';
import { isKeyless, KEYLESS_ADVICE } from '../../lib/chain/send/sponsor/request-limit';
import type { HostName } from '../../lib/fhe/host-name';
import { DEFAULT_HOST, HOST_NAMES } from '../../lib/fhe/host-name';
import { HOSTS } from '../../lib/fhe/hosts';
import { knownChain } from '../../lib/networks/known';
import { checkNetworkUrls, type NetworkUrls } from '../../lib/networks/urls';
import { parsePrivateKey } from '../../lib/wallet/account';
import { isOnLoopback, keysIn, variablesHolding } from './private-urls';

type Environment = Record<string, string | undefined>;

export const KNOWN_NETWORKS = [...new Set(Object.values(HOSTS).flatMap(({ networks }) => Object.keys(networks)))];

/** Where to deploy, and as whom. */
export interface Target {
  name: string;
  /** The FHE hosts that these services could belong to. The chain tells which one it is. */
  hosts: HostName[];
  /** The chain that the node must serve. It is undefined for a custom network, whose node is believed. */
  chainId: number | undefined;
  /** The URL of the node that the deployer uses. It may hold an API key, so it is never printed. */
  rpc: string;
  /** The URLs that the deployment file gives to players. */
  places: NetworkUrls;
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

/** The hosts that a network is known to have or, for a custom one, those whose variables are set. */
function hostsFor(network: string, environment: Environment, wanted: HostName | undefined): [HostName, ...HostName[]] {
  if (wanted) return [wanted];
  const variablesOf = (host: HostName): string[] => Object.values(HOSTS[host].services).map(({ variable }) => variable);
  const [first = DEFAULT_HOST, ...others] = HOST_NAMES.filter((host) =>
    KNOWN_NETWORKS.includes(network)
      ? Object.hasOwn(HOSTS[host].networks, network)
      : variablesOf(host).some((variable) => environment[variable]?.trim()),
  );
  if (others.some((host) => `${variablesOf(host)}` !== `${variablesOf(first)}`))
    throw new ExplainedError(
      `The variables of more than one FHE host are set. Choose with --host: ${HOST_NAMES.join(', ')}.`,
    );
  return [first, ...others];
}

const SPONSOR_VARIABLES = ['BUNDLER_URL', 'PAYMASTER_URL', 'PAYMASTER_CONTEXT'];

function readSponsor({ BUNDLER_URL, PAYMASTER_URL, PAYMASTER_CONTEXT }: Environment, faults: string[]): Sponsor {
  const bundler = BUNDLER_URL?.trim() ?? '';
  if (!bundler) faults.push('Set BUNDLER_URL too, or unset PAYMASTER_URL and PAYMASTER_CONTEXT for no sponsor.');
  const context = PAYMASTER_CONTEXT?.trim()
    ? sponsorSchema.shape.context.unwrap().safeParse(findJsonObject(PAYMASTER_CONTEXT))
    : undefined;
  if (context?.error) faults.push('PAYMASTER_CONTEXT must be a JSON object of texts, such as {"policyId": "…"}.');
  for (const [variable, url] of Object.entries({ BUNDLER_URL, PAYMASTER_URL }))
    if (url && isKeyless(url)) faults.push(`${variable} is wrong. ${KEYLESS_ADVICE}`);
  // Most providers serve the bundler and the paymaster at one URL.
  return { bundler, paymaster: PAYMASTER_URL?.trim() || bundler, context: context?.data };
}

const ASK_FOR_PUBLIC_RPC =
  'Set PUBLIC_RPC_URL to the node that players will use. Everyone can read that URL, so give it the value of RPC_URL only if that holds no private API key.';

/** Describes each variable that would give players one of the operator's own keys. */
function findPublishedKeys(
  environment: Environment,
  rpc: string,
  publicRpc: string,
  serviceVariables: string[],
): string[] {
  const variables = [
    'PUBLIC_RPC_URL',
    'FALLBACK_RPC_URLS',
    'EXPLORER_URL',
    'SITE_URL',
    ...SPONSOR_VARIABLES,
    ...serviceVariables,
  ];
  const published = Object.fromEntries(variables.map((variable) => [variable, environment[variable]]));
  const zamaKey = environment.FHEVM_API_KEY?.trim();
  // An operator who puts a key in PUBLIC_RPC_URL has said that it is public.
  const nodeKeys = keysIn(rpc).filter((key) => !publicRpc.includes(key));
  return [
    ...variablesHolding(nodeKeys, published).map(
      (variable) =>
        `${variable} holds the API key of RPC_URL, and goes to every player. Give it a key that is meant to be public. If this one is, use it in PUBLIC_RPC_URL too.`,
    ),
    ...variablesHolding(zamaKey ? [zamaKey] : [], published).map(
      (variable) => `${variable} holds FHEVM_API_KEY, and goes to every player. Use a proxy that adds the key itself.`,
    ),
  ];
}

/** Reads the settings for a network, or throws an error that names the variables at fault. */
export function readTarget(network: string, environment: Environment, host?: HostName): Target {
  const hosts = hostsFor(network, environment, host);
  const { services, networks } = HOSTS[hosts[0]];
  const privateKey = keyFrom(environment, 'DEPLOYER_PRIVATE_KEY', 'the account that pays for the deployment');
  const chain = Object.hasOwn(networks, network) ? networks[network] : undefined;
  const { rpc: knownRpc, explorer } = knownChain(chain?.chainId) ?? {};
  const faults: string[] = [];
  function url(variable: string, fallback: string | undefined, request?: string): string {
    const value = cleanPasted(environment[variable] ?? '') || fallback || '';
    if (!value)
      faults.push(request ?? `Set ${variable}, since "${network}" is not one of ${KNOWN_NETWORKS.join(', ')}.`);
    else if (!httpUrlSchema.safeParse(value).success) faults.push(`${variable} must be a whole URL.`);
    return value;
  }
  const rpc = url('RPC_URL', knownRpc);
  const defaultPublicRpc = knownRpc ?? (isOnLoopback(rpc) ? rpc : undefined);
  const urls = {
    rpc: url('PUBLIC_RPC_URL', defaultPublicRpc, ASK_FOR_PUBLIC_RPC),
    ...Object.fromEntries(
      Object.entries(services).map(([name, { variable }]) => [name, url(variable, chain?.urls[name])]),
    ),
  };
  faults.push(
    ...findPublishedKeys(
      environment,
      rpc,
      urls.rpc,
      Object.values(services).map(({ variable }) => variable),
    ),
  );
  const isSponsored = SPONSOR_VARIABLES.some((variable) => environment[variable]?.trim());
  const sponsor = isSponsored ? readSponsor(environment, faults) : undefined;
  const nodes = environment.FALLBACK_RPC_URLS?.match(/[^\s,]+/g) ?? [];
  if (nodes.length > MAX_NODES) faults.push(`FALLBACK_RPC_URLS may list at most ${MAX_NODES} nodes.`);
  const { data: relayer, error } = typedAddressSchema.safeParse(environment.RELAYER_ADDRESS?.trim() || zeroAddress);
  if (error)
    faults.push(`RELAYER_ADDRESS must be an address, or unset for no Relayed games. ${error.issues[0]?.message}`);
  if (!relayer || faults.length > 0) throw new ExplainedError(faults.join('\n'));
  return {
    name: chain?.name ?? network,
    hosts,
    chainId: chain?.chainId,
    rpc,
    places: checkNetworkUrls({
      urls,
      nodes,
      sponsor,
      explorer: environment.EXPLORER_URL?.trim() || explorer,
      site: environment.SITE_URL,
    }),
    privateKey,
    relayer,
  };
}
