import {
  type Account,
  type Chain,
  createPublicClient,
  createWalletClient,
  defineChain,
  type Hex,
  http,
  type PublicClient,
  type Transport,
  type WalletClient,
} from 'viem';
import { privateKeyToAccount } from 'viem/accounts';
import type { Deployment } from './deployment';

/** Signs and sends for one account, whoever holds its key. */
export type Wallet = WalletClient<Transport, Chain, Account>;

/** A deployment, and a client that reads its chain. */
export interface Network {
  deployment: Deployment;
  reader: PublicClient;
}

/** The part of a deployment that is known before anything is deployed. */
type ChainFacts = Pick<Deployment, 'chainId' | 'name' | 'urls'>;

/** A deployment's chain, as viem and wallets describe one. */
export function chainOf({ chainId, name, urls }: ChainFacts): Chain {
  return defineChain({
    id: chainId,
    name,
    nativeCurrency: { name: 'Ether', symbol: 'ETH', decimals: 18 },
    rpcUrls: { default: { http: [urls.rpc] } },
  });
}

/** Callers decide when to try again: a blind retry hides an outage, or repeats a transaction. */
export function rpcTransport(url: string): Transport {
  return http(url, { retryCount: 0, timeout: 20_000 });
}

export function openReader(facts: ChainFacts): PublicClient {
  const transport = rpcTransport(facts.urls.rpc);
  return createPublicClient({ chain: chainOf(facts), transport, cacheTime: 0, pollingInterval: 250 });
}

/** Opens a client for a deployment. It makes no request. */
export function openNetwork(deployment: Deployment): Network {
  return { deployment, reader: openReader(deployment) };
}

/** A wallet for a key that we hold. */
export function keyWallet(deployment: ChainFacts, privateKey: Hex): Wallet {
  const transport = rpcTransport(deployment.urls.rpc);
  return createWalletClient({ account: privateKeyToAccount(privateKey), chain: chainOf(deployment), transport });
}
