import type { Abi, Address, Hex, SignedAuthorizationList } from 'viem';
import { z } from 'zod';
import { ExplainedError } from '../../base/errors';
import { t } from '../../base/translate';
import { bytes32Schema } from '../hex';
import type { Fees } from './fees';
import type { SpendingStep } from './signer';
import type { StepAction } from './step-action';

/** What is recorded about a transaction so that it can be resumed. An outside wallet gives its hash only once it is sent. */
export const attemptSchema = z.object({
  nonce: z.int(),
  hash: bytes32Schema.optional(),
  /** A user operation for the same call has been signed, with this nonce of the EntryPoint's. */
  operation: z.object({ nonce: z.int(), hash: bytes32Schema }).optional(),
});

export type Attempt = z.infer<typeof attemptSchema>;

/** A call of a contract's function. */
export interface Call {
  address: Address;
  abi: Abi;
  functionName: string;
  args?: readonly unknown[];
  /** The gas limit. If it is left out, the node estimates it. */
  gas?: bigint;
  /** The least gas to ask a sponsor for, so that a bundle holds only a few such calls. */
  bundledGas?: bigint;
}

/** A transaction that is given by its raw fields, and not as a contract's function. */
export interface Transfer {
  /** Without a recipient, the transaction creates a contract from `data`. */
  to?: Address;
  value?: bigint;
  data?: Hex;
  gas?: bigint;
  /** If the fees are left out, the node suggests them. */
  fees?: Fees;
  authorizationList?: SignedAuthorizationList;
}

/** A change to make on chain: the call that makes it, and a way to tell whether it has been made. */
export interface Intent {
  /** What the spending limits count this call as. By default it is a step of its own. */
  step?: SpendingStep;
  action?: StepAction;
  /** Builds the call, given the nonce that it will have. It runs only if something must be sent. */
  call(nonce: number): Call | Transfer | Promise<Call | Transfer>;
  /** Calls that are due next, for a wallet that can send them along with this one. */
  following?(): Promise<Call[]>;
  /** Asks the chain whether the call has had its effect, by this transaction or any other. */
  isDone(): Promise<boolean>;
  /** The last value that was given to `record`, when an interrupted call is resumed. */
  attempt?: Attempt;
  /** Stores an attempt before it is sent, so that a later run can resume it. */
  record?(attempt: Attempt): Promise<void>;
}

/** A transaction was mined, and failed. */
export class RevertedError extends ExplainedError {
  override name = 'RevertedError';

  constructor() {
    super(t('The transaction failed on chain. Try again.'));
  }
}
