// The devnet looks after its own game with the service that `fheordle serve` runs.

import { join } from 'node:path';
import { concat, createPublicClient, custom, type Hex, keccak256, parseEther, stringToHex } from 'viem';
import { createLogger } from '../lib/base/commands/logger';
import { ExplainedError } from '../lib/base/errors';
import type { Deployment } from '../lib/chain/deployment';
import { CLIENT_OPTIONS } from '../lib/chain/node/clients';
import { withFheHost } from '../lib/fhe/hosts';
import { folderFor } from '../service/books/file';
import type { KeeperSettings } from '../service/keeper/keeper';
import { Service } from '../service/service';
import type { LocalChain } from './chain/local-chain';
import type { Provider } from './chain/node';

export interface OperatorSettings extends KeeperSettings {
  chain: LocalChain;
  /** The chain's folder, where the service keeps its books. */
  folder: string;
  /** A secret of this chain, from which the service's key is derived. */
  secret: Hex;
  log(line: string): void;
  /** Is called after each of the service's transactions. */
  onTransaction?(): void;
}

/** Opens a service for one of the deployments on a devnet's chain. It does nothing until it is run or asked. */
export type OpenService = (deployment: Deployment) => Promise<Service>;

function readEtherVariable(variable: string, fallback: string): bigint {
  const text = process.env[variable]?.trim() || fallback;
  if (/^\d+(\.\d{1,18})?$/.test(text)) return parseEther(text);
  throw new ExplainedError(`${variable} is "${text}". Set it to an amount of ETH, such as ${fallback}.`);
}

/** Turns a line of the service's log into one for the devnet's terminal. */
function describeLine(line: string): string {
  const { msg, reason = '' } = JSON.parse(line);
  return `The service says: ${msg}. ${reason}`.trim();
}

/** Returns the function that opens the devnet's services, on the budgets that the environment gives. */
export function createOperator({
  chain,
  folder,
  secret,
  log,
  onTransaction,
  ...keeper
}: OperatorSettings): OpenService {
  const terms = {
    ...keeper,
    privateKey: keccak256(concat([secret, stringToHex('service')])),
    budget: readEtherVariable('DEVNET_SPONSOR_DAILY_ETH', '5'),
    playerBudget: readEtherVariable('DEVNET_SPONSOR_ACCOUNT_ETH', '0.25'),
    log: createLogger('devnet', 'warn', { write: (line) => log(describeLine(line)) }),
  };
  // The service goes straight to the node. Through the RPC port, its polling would make an unused chain grow.
  async function request(call: Parameters<Provider['request']>[0]): Promise<unknown> {
    const result = await chain.provider.request(call);
    if (call.method === 'eth_sendRawTransaction') onTransaction?.();
    return result;
  }
  const { chain: description, pollingInterval } = chain.reader;
  const transport = custom({ request }, { retryCount: 0 });
  const reader = createPublicClient({
    ...CLIENT_OPTIONS,
    chain: description,
    transport,
    pollingInterval,
    cacheTime: 0,
  });

  return async (deployment) => {
    const network = await withFheHost({ deployment, reader });
    return new Service({ ...terms, network, folder: folderFor(join(folder, 'service'), deployment) });
  };
}
