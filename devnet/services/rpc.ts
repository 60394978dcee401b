import type { Hono } from 'hono';
import type { Deployment } from '../../lib/chain/deployment';
import { addressSchema, bytes32Schema } from '../../lib/chain/hex';
import { DEVNET_RPC_PORT, DEVNET_STARTING } from '../../lib/chain/local-devnet/constants';
import { causesOf } from '../../lib/chain/node/failures';
import { estimateGas } from '../chain/estimate-gas';
import type { LocalChain } from '../chain/local-chain';
import type { Evaluator } from '../coprocessor/evaluator';
import { checkDiskHasRoom, DiskFullError } from '../storage/full-disk';
import { type Handler, RpcError, serveRpc } from './json-rpc';
import type { ServiceSettings } from './service';

export const RPC: ServiceSettings = {
  name: 'rpc',
  port: DEVNET_RPC_PORT,
  limits: { bodyBytes: 1024 * 1024, requests: 5000, perSeconds: 1 },
};

/**
 * The methods that a public node offers. Hardhat's own methods are left out, because whoever can impersonate a game or
 * write to the ACL's storage can read any word.
 */
const PUBLIC_METHODS = new Set(
  `eth_blockNumber eth_call eth_chainId eth_estimateGas eth_feeHistory eth_gasPrice eth_getBalance eth_getBlockByHash
  eth_getBlockByNumber eth_getBlockTransactionCountByHash eth_getBlockTransactionCountByNumber eth_getCode
  eth_getFilterChanges eth_getFilterLogs eth_getLogs eth_getStorageAt eth_getTransactionByBlockHashAndIndex
  eth_getTransactionByBlockNumberAndIndex eth_getTransactionByHash eth_getTransactionCount eth_getTransactionReceipt
  eth_maxPriorityFeePerGas eth_newBlockFilter eth_newFilter eth_sendRawTransaction eth_syncing eth_uninstallFilter
  net_version web3_clientVersion`.split(/\s+/),
);

/** Stands in until the devnet is ready, so that a client can tell "starting" from "down". */
export function createStartingRpcService(): Hono {
  return serveRpc(RPC, () => Promise.reject(new RpcError(DEVNET_STARTING, 'The devnet is still starting.')));
}

interface Dependencies {
  chain: LocalChain;
  /** Where the chain and its values are kept. */
  folder: string;
  deployment: Deployment;
  evaluator: Evaluator;
  catchUp(): Promise<void>;
  /** Runs before the newest block is given out. */
  heartbeat?(): Promise<void>;
}

/** The chain's JSON-RPC, with methods to find the game, to fund an account and to follow a computation. */
export function createRpcService(
  { chain, folder, deployment, evaluator, catchUp, heartbeat }: Dependencies,
  onTransaction: () => void,
): Hono {
  const answer: Handler = async (method, params) => {
    if (method === 'devnet_deployment') return deployment;
    // Every client calls the node, so this is where each learns of a full disk, whichever service met it first.
    checkDiskHasRoom(folder);
    if (method === 'devnet_fund') {
      if (deployment.sponsor) throw new RpcError(-32601, 'With --sponsor the faucet is off.');
      const account = addressSchema.safeParse(params[0]).data;
      if (!account) throw new RpcError(-32602, 'devnet_fund takes one address.');
      await chain.fund(account);
      return true;
    }
    if (method === 'devnet_progress') {
      const handle = bytes32Schema.safeParse(String(params[0]).toLowerCase()).data;
      if (!handle) throw new RpcError(-32602, 'devnet_progress takes one handle.');
      await catchUp();
      const progress = evaluator.progress(handle);
      // A client that asks is waiting, so its handle goes first. The decryption service reports any failure.
      if (progress) evaluator.hurry(handle).catch(() => undefined);
      return progress ?? null;
    }
    if (!PUBLIC_METHODS.has(method)) throw new RpcError(-32601, `The devnet does not offer ${method}.`);
    if (method === 'eth_estimateGas') return estimateGas(chain.provider, params);
    if (method === 'eth_getBlockByNumber' && params[0] === 'latest') await heartbeat?.();
    const result = await chain.provider.request({ method, params });
    if (method === 'eth_sendRawTransaction') onTransaction();
    return result;
  };
  // Where the devnet reads its own chain through viem, that wraps the error and hides its code.
  return serveRpc(RPC, (...call) =>
    answer(...call).catch((error) =>
      Promise.reject(causesOf(error).find((cause) => cause instanceof DiskFullError) ?? error),
    ),
  );
}
