import { arbitrumSepolia, baseSepolia, sepolia } from 'viem/chains';
import { type Deployment, deploymentId } from '../chain/deployment';
import { DEVNET_CHAIN_ID, DEVNET_RPC_PORT, loopbackUrl } from '../chain/local-devnet/constants';
import { hostOf } from '../fhe/hosts';
import { hasSameUrls } from './url-change';

/** The node and the explorer that viem lists for a public chain that a host runs on, or the devnet's node. */
export function knownChain(chainId: number | undefined): { rpc: string; explorer?: string } | undefined {
  if (chainId === DEVNET_CHAIN_ID) return { rpc: loopbackUrl(DEVNET_RPC_PORT) };
  const chain = [sepolia, arbitrumSepolia, baseSepolia].find(({ id }) => id === chainId);
  return chain && { rpc: chain.rpcUrls.default.http[0], explorer: chain.blockExplorers.default.url };
}

/** Our own name for a network, if its node and its host's services are the very ones that we know. */
export function knownName({
  host,
  chainId,
  urls,
  nodes = [],
}: Pick<Deployment, 'host' | 'chainId' | 'urls' | 'nodes'>): string | undefined {
  const isSame = (one = '', other = ''): boolean => one.replace(/\/$/, '') === other.replace(/\/$/, '');
  if (chainId === DEVNET_CHAIN_ID || ![urls.rpc, ...nodes].every((url) => isSame(url, knownChain(chainId)?.rpc)))
    return undefined;
  return Object.values(hostOf({ host }).networks).find(
    (known) =>
      known.chainId === chainId && Object.entries(known.urls).every(([service, url]) => isSame(url, urls[service])),
  )?.name;
}

/** Whether a network is reached through URLs that we know, or that came with the package. Its name proves nothing. */
export function hasKnownNode(deployment: Deployment, builtIn: Deployment | undefined): boolean {
  if (knownName(deployment) !== undefined) return true;
  return (
    builtIn !== undefined && deploymentId(builtIn) === deploymentId(deployment) && hasSameUrls(builtIn, deployment)
  );
}
