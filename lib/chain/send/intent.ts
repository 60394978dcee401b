import type { Abi, Address, Hex, SignedAuthorizationList } from 'viem';
import { z } from 'zod';
import { ExplainedError } from '../../base/errors';
import { t } from '../../base/translate';
import { bytes32Schema } from '../hex';
import type { Fees } from './fees';
import type { SpendingStep } from './signer';

/** What is recorded about a transaction so that it can be resumed. An outside wallet gives its hash only once it is sent. */
export const attemptSchema = z.object({
  nonce: z.int(),
  hash: bytes32Schema.optional(),
  /** A user operation for the same call has been signed, with this nonce of the EntryPoint's. */
  operation: z.object({ nonce: z.int(), hash: bytes32Schema }).optional(),
});

export type Attempt = z.infer<typeof attemptSchema>;

export interface Call {
  address: Address;
  abi: Abi;
  functionName: string;
  args?: readonly unknown[];
  /** Without it, the node estimates. */
  gas?: bigint;
}

/** A transaction that is not a contract's call. */
export interface Transfer {
  /** Without a recipient, the transaction creates a contract from `data`. */
  to?: Address;
  value?: bigint;
  data?: Hex;
  gas?: bigint;
  /** Without them, the node suggests fees. */
  fees?: Fees;
  authorizationList?: SignedAuthorizationList;
}

export interface Intent {
  /** What the spending limits count this call as. By default it is a step of its own. */
  step?: SpendingStep;
  /** Called only if something must be sent, with the nonce that it will have. */
  call(nonce: number): Call | Transfer | Promise<Call | Transfer>;
  /** Calls that are due next, for a wallet that can send them along with this one. */
  following?(): Promise<Call[]>;
  /** Asks the chain whether the call has had its effect, by this transaction or any other. */
  isDone(): Promise<boolean>;
  /** The last value given to `record`, if this resumes. */
  attempt?: Attempt;
  record?(attempt: Attempt): Promise<void>;
}

/** A transaction was mined, and failed. */
export class RevertedError extends ExplainedError {
  override name = 'RevertedError';

  constructor() {
    super(t('The transaction failed on chain. Try again.'));
  }
}
