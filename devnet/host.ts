// What the devnet needs of an FHE host. The chain, the storage and the evaluators are the same for all.

import type { Hono } from 'hono';
import type { Address } from 'viem';
import type { Handle } from '../lib/chain/hex';
import type { BlockRange } from '../lib/chain/node/block-pages';
import type { EncryptedInput } from '../lib/fhe/encryption';
import type { LocalChain } from './chain/local-chain';
import type { Evaluator } from './coprocessor/evaluator';
import type { Task } from './coprocessor/task';
import type { ServiceSettings } from './services/service';
import type { Secrets } from './storage/saved-network';

/** What a range of blocks asks of the evaluator. */
export interface Work {
  tasks: Task[];
  /** The handles on which a lasting grant was made. */
  kept: Handle[];
}

/** A proven list of encrypted inputs, with the account and the contract that it was made for. */
export interface InputRequest {
  list: Uint8Array;
  account: Address;
  contract: Address;
}

/** A host whose contracts are on a chain. */
export interface RunningHost {
  acl: Address;
  /** Gives the host's contracts on a stored chain today's code. They keep their addresses and their state. */
  updateContracts?(): Promise<void>;
  /** Lets these contracts order tasks, on a host that has an allow-list. They need not exist yet. */
  allowCallers?(callers: readonly Address[]): Promise<void>;
  readWork(range: BlockRange): Promise<Work>;
  /** Verifies and signs a list, and returns its inputs in the form that the host's client would. */
  admit(evaluator: Evaluator, request: InputRequest): Promise<EncryptedInput[]>;
  /** Creates the host's services, keyed by name. `catchUp` resolves once the evaluator has every mined task. */
  serve(evaluator: Evaluator, catchUp: () => Promise<void>): Record<string, Hono>;
}

/** One kind of FHE host that the devnet can run. */
export interface DevnetHost {
  /** The host's HTTP services. Their names must match those that the host declares in `lib/fhe`. */
  services: readonly ServiceSettings[];
  /** The names of the host's own contracts in its build. */
  contracts: readonly string[];
  /** Returns the secrets that every new chain in a data folder must share. */
  lastingSecrets?(folder: string): Partial<Secrets>;
  /** Deploys the host's contracts on a new chain. If `acl` is given, they exist from an earlier run and are reused. */
  open(chain: LocalChain, secrets: Secrets, acl?: Address): Promise<RunningHost>;
}
