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

/** A proven list, and whom it is for. */
export interface InputRequest {
  list: Uint8Array;
  account: Address;
  contract: Address;
}

/** A host whose contracts are on a chain. */
export interface RunningHost {
  acl: Address;
  readWork(range: BlockRange): Promise<Work>;
  /** Verifies a list and vouches for it, and gives its inputs as the host's client would. */
  admit(evaluator: Evaluator, request: InputRequest): Promise<EncryptedInput[]>;
  /** Each of its services, by name. `catchUp` resolves once the evaluator has all that is mined. */
  serve(evaluator: Evaluator, catchUp: () => Promise<void>): Record<string, Hono>;
}

export interface DevnetHost {
  /** The same ones that its folder in `lib/fhe` names. */
  services: readonly ServiceSettings[];
  /** Its own contracts, by their names in its build. */
  contracts: readonly string[];
  /** The secrets that every new chain in this data folder must share. */
  lastingSecrets?(folder: string): Partial<Secrets>;
  /** Puts its contracts on a new chain. Given the `acl` of an earlier run, it finds them there. */
  open(chain: LocalChain, secrets: Secrets, acl?: Address): Promise<RunningHost>;
}
