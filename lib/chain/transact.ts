import { type Abi, type Address, BaseError, type Hash, type PublicClient, TransactionNotFoundError } from 'viem';
import { z } from 'zod';
import { createKeyedQueue } from '../concurrency/keyed-queue';
import { ExplainedError } from '../errors/explained';
import { t } from '../i18n/translate';
import type { Wallet } from './clients';
import { bytes32Schema } from './hex';

/** What is recorded about a transaction so that it can be resumed. It gets its hash once sent. */
export const attemptSchema = z.object({ nonce: z.int(), hash: bytes32Schema.optional() });

export type Attempt = z.infer<typeof attemptSchema>;

export interface Call {
  address: Address;
  abi: Abi;
  functionName: string;
  args?: readonly unknown[];
  /** Without it, the node estimates. */
  gas?: bigint;
}

export interface Intent {
  /** Called only if something must be sent. */
  call(): Call | Promise<Call>;
  /** Asks the chain whether the call has had its effect, by this transaction or any other. */
  isDone(): Promise<boolean>;
  /** The last value given to `record`, if this resumes. */
  attempt?: Attempt;
  record?(attempt: Attempt): Promise<void>;
}

/** A transaction was mined, and failed. */
export class RevertedError extends ExplainedError {
  override name = 'RevertedError';
}

/** An account's transactions go one at a time, so that each gets its own nonce. */
const inTurn = createKeyedQueue();

async function isKnown(reader: PublicClient, hash: Hash): Promise<boolean> {
  try {
    await reader.getTransaction({ hash });
    return true;
  } catch (error) {
    if (error instanceof BaseError && error.walk((cause) => cause instanceof TransactionNotFoundError)) return false;
    throw error;
  }
}

async function sendOrResume(reader: PublicClient, wallet: Wallet, intent: Intent): Promise<Hash | undefined> {
  const { address } = wallet.account;
  // Read before `isDone`: a nonce that is spent while the call is still undone went to something else.
  const unspent = await reader.getTransactionCount({ address });
  if (await intent.isDone()) return undefined;

  const earlier = intent.attempt && intent.attempt.nonce >= unspent ? intent.attempt : undefined;
  if (earlier?.hash && (await isKnown(reader, earlier.hash))) return earlier.hash;

  // An earlier send may be on its way though we never learnt its hash. With the same nonce, at most
  // one of the two is mined.
  const pending = await reader.getTransactionCount({ address, blockTag: 'pending' });
  const nonce = Math.min(earlier?.nonce ?? pending, pending);
  const call = await intent.call();
  await intent.record?.({ nonce });
  const hash = await wallet.writeContract({ ...call, nonce });
  await intent.record?.({ nonce, hash });
  return hash;
}

/** Makes a call take effect once, however often it is interrupted and run again. */
export function transact(reader: PublicClient, wallet: Wallet, intent: Intent): Promise<void> {
  return inTurn(wallet.account.address, async () => {
    const hash = await sendOrResume(reader, wallet, intent);
    if (!hash) return;
    const { status } = await reader.waitForTransactionReceipt({ hash, timeout: 60_000 });
    if (status === 'reverted' && !(await intent.isDone()))
      throw new RevertedError(t('The transaction failed on chain. Try again.'));
  });
}
