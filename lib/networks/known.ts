import { arbitrumSepolia, baseSepolia, sepolia } from 'viem/chains';
import { DEVNET_CHAIN_ID, DEVNET_RPC_PORT, loopbackUrl } from '../chain/devnet';

/** The node and the explorer that viem lists for a public chain that a host runs on, or the devnet's node. */
export function knownChain(chainId: number | undefined): { rpc: string; explorer?: string } | undefined {
  if (chainId === DEVNET_CHAIN_ID) return { rpc: loopbackUrl(DEVNET_RPC_PORT) };
  const chain = [sepolia, arbitrumSepolia, baseSepolia].find(({ id }) => id === chainId);
  return chain && { rpc: chain.rpcUrls.default.http[0], explorer: chain.blockExplorers.default.url };
}
