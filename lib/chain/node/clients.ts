import {
  type Account,
  type Chain,
  createPublicClient,
  createTransport,
  createWalletClient,
  custom,
  defineChain,
  type EIP1193RequestFn,
  type Hex,
  type LocalAccount,
  type PublicClient,
  type Transport,
  type WalletClient,
} from 'viem';
import { privateKeyToAccount } from 'viem/accounts';
import type { Deployment, Sponsor } from '../deployment';
import type { Signer } from '../send/signer';
import { ChainReader } from './chain-reader';
import { NodePool, type RpcCall } from './node-pool';

/** Signs and sends for one account, whoever holds its key. With a `sponsor`, its calls go as user operations. */
export type Wallet = WalletClient<Transport, Chain, Account> & { sponsor?: Sponsor; signer?: Signer };

/**
 * The options that every client is made with. A revert can name a URL for a client to post to (EIP-3668), so a contract
 * or a node could otherwise have the browser contact any origin.
 */
export const CLIENT_OPTIONS = { ccipRead: false } as const;

/** A deployment, and a client that reads its chain. */
export interface Network {
  deployment: Deployment;
  reader: PublicClient;
}

/** The part of a deployment that is known before anything is deployed. */
type ChainSettings = Pick<Deployment, 'chainId' | 'name' | 'urls' | 'nodes' | 'explorer'>;

/** A deployment's chain, as viem and wallets describe one. */
export function chainOf({ chainId, name, urls, explorer }: ChainSettings): Chain {
  return defineChain({
    id: chainId,
    name,
    nativeCurrency: { name: 'Ether', symbol: 'ETH', decimals: 18 },
    rpcUrls: { default: { http: [urls.rpc] } },
    blockExplorers: explorer ? { default: { name, url: explorer } } : undefined,
  });
}

/**
 * A transport for single requests that read no state, such as those to a sponsor or to a node whose chain is unknown.
 */
export function rpcTransport(url: string, maxTries?: number): Transport {
  const pool = new NodePool([url], { maxTries, batches: false });
  return custom({ request: (call: RpcCall) => pool.request(call) }, { retryCount: 0 });
}

function transportOf({ urls, nodes = [] }: ChainSettings, maxAgeMs: number): Transport {
  const chain = new ChainReader(new NodePool([urls.rpc, ...nodes]));
  const request = ((call: RpcCall) => chain.request(call, maxAgeMs)) as EIP1193RequestFn;
  // With `eth_fillTransaction`, a node would fill a transaction in from its own state, however old that is.
  const methods = { exclude: ['eth_fillTransaction'] };
  return () =>
    createTransport({ key: 'nodes', name: 'Nodes', type: 'nodes', request, methods, retryCount: 0 }, { chain });
}

/** The `ChainReader` that serves a client's requests. A client of a chain that runs in this process has none. */
export const chainReaderOf = ({ transport }: PublicClient): ChainReader | undefined => transport.chain;

/** How often to poll a client's chain for something that is under way. */
export const pollIntervalOf = (reader: PublicClient): number =>
  chainReaderOf(reader)?.pollIntervalMs ?? reader.pollingInterval;

/** The `maxAgeMs` for a client that calls `refresh` before each piece of work. */
export const SAME_BLOCK_MS = 900;

/**
 * Opens a client that reads a chain. Reads within `maxAgeMs` of each other use the same block, which saves asking for
 * the newest one again. Each reader keeps its own record of the blocks that it has seen, and of the nodes that rest.
 */
export function openReader(settings: ChainSettings, maxAgeMs = 0): PublicClient {
  const transport = transportOf(settings, maxAgeMs);
  return createPublicClient({
    ...CLIENT_OPTIONS,
    chain: chainOf(settings),
    transport,
    cacheTime: 0,
    pollingInterval: 250,
  });
}

/** Opens a client for a deployment. It makes no request. */
export function openNetwork(deployment: Deployment, maxAgeMs?: number): Network {
  return { deployment, reader: openReader(deployment, maxAgeMs) };
}

/** A wallet for an account that signs in this process. It sends through the reader, whose next read then sees that. */
export function accountWallet(reader: PublicClient, account: LocalAccount): Wallet {
  const transport = custom(reader, { retryCount: 0 });
  return createWalletClient({ ...CLIENT_OPTIONS, account, chain: reader.chain as Chain, transport });
}

/** A wallet for an operator's key. It has no spending limits, so a play account never uses it. */
export function keyWallet(reader: PublicClient, privateKey: Hex): Wallet {
  return accountWallet(reader, privateKeyToAccount(privateKey));
}
