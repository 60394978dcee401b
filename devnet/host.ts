// What the devnet needs of an FHE host. The chain, the storage and the evaluators are the same for all.

import type { Hono } from 'hono';
import type { Address } from 'viem';
import type { BlockRange } from '../lib/chain/block-pages';
import type { Handle } from '../lib/chain/hex';
import type { EncryptedInput } from '../lib/fhe/encryption';
import type { LocalChain } from './chain/local-chain';
import type { Evaluator } from './coprocessor/evaluator';
import type { Task } from './coprocessor/task';
import type { ServiceTerms } from './services/service';
import type { Secrets } from './storage/saved-network';

/** What a range of blocks asks of the evaluator. */
export interface Work {
  tasks: Task[];
  /** The handles on which a lasting grant was made. */
  kept: Handle[];
}

/** A host whose contracts are on a chain. */
export interface RunningHost {
  acl: Address;
  readWork(range: BlockRange): Promise<Work>;
  /** Vouches that an account has proven the values of one list, and gives them as the host's client would. */
  signInputs(handles: readonly Handle[], account: Address): Promise<EncryptedInput[]>;
  /** Each of its services, by name. `catchUp` resolves once the evaluator has all that is mined. */
  serve(evaluator: Evaluator, catchUp: () => Promise<void>): Record<string, Hono>;
}

export interface DevnetHost {
  /** The same ones that its folder in `lib/fhe` names. */
  services: readonly ServiceTerms[];
  /** Its own contracts, by their names in its build. */
  contracts: readonly string[];
  /** Puts its contracts on a new chain. Given the `acl` of an earlier run, it finds them there. */
  open(chain: LocalChain, secrets: Secrets, acl?: Address): Promise<RunningHost>;
}
