import type { Abi, Address, FeeValuesEIP1559, Hash, PublicClient, Transaction } from 'viem';
import { z } from 'zod';
import { ExplainedError, UnreachableError } from '../base/errors';
import { createKeyedQueue } from '../base/keyed-queue';
import { t } from '../base/translate';
import type { Wallet } from './clients';
import { findReceipt, findTransaction, followTransaction } from './follow-transaction';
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

/** How long the node may not know a transaction. An outside wallet sends through a node of its own, and prompts again. */
const GRACE_MS = { local: 2000, 'json-rpc': 30_000, smart: 30_000 };

/** How often a transaction that vanishes is sent, before the player is told. */
const MOST_SENDS = 3;

/** The fees that replace a waiting transaction, if the base fee has risen past its own. */
async function feesToReplace(reader: PublicClient, waiting: Transaction): Promise<FeeValuesEIP1559 | undefined> {
  const { maxFeePerGas = 0n, maxPriorityFeePerGas = 0n } = waiting;
  const baseFee = (await reader.getBlock()).baseFeePerGas ?? 0n;
  if (maxFeePerGas >= baseFee) return undefined;
  // A node takes a replacement only if both fees are a tenth higher.
  const tip = (maxPriorityFeePerGas * 5n) / 4n + 1n;
  return { maxFeePerGas: 2n * baseFee + tip, maxPriorityFeePerGas: tip };
}

async function sendOrResume(reader: PublicClient, wallet: Wallet, intent: Intent): Promise<Hash | undefined> {
  const { address, type } = wallet.account;
  const { attempt } = intent;
  // Read before `isDone`: a nonce that is spent while the call is still undone went to something else.
  const unspent = await reader.getTransactionCount({ address });
  if (await intent.isDone()) return undefined;
  if (attempt?.hash && (await findReceipt(reader, attempt.hash))?.status === 'success') {
    if (await intent.isDone()) return undefined;
    throw new UnreachableError(t('Waiting for the network to show your transaction.'));
  }

  const earlier = attempt && attempt.nonce >= unspent ? attempt : undefined;
  const waiting = earlier?.hash && (await findTransaction(reader, earlier.hash));
  // An outside wallet has its own way to speed a transaction up.
  const fees = waiting && type === 'local' ? await feesToReplace(reader, waiting) : undefined;
  if (waiting && !fees) return waiting.hash;

  // An earlier send may be on its way though we never learnt its hash. With the same nonce, at most
  // one of the two is mined.
  const pending = await reader.getTransactionCount({ address, blockTag: 'pending' });
  const nonce = Math.min(earlier?.nonce ?? pending, pending);
  const call = await intent.call();
  await intent.record?.({ nonce });
  const hash = await wallet.writeContract({ ...call, ...fees, nonce });
  await intent.record?.({ nonce, hash });
  return hash;
}

/** Makes a call take effect once, however often it is interrupted and run again, or its transaction is dropped. */
export function transact(reader: PublicClient, wallet: Wallet, intent: Intent): Promise<void> {
  let { attempt } = intent;
  async function record(latest: Attempt): Promise<void> {
    await intent.record?.(latest);
    attempt = latest;
  }
  return inTurn(`${wallet.chain.id} ${wallet.account.address}`, async () => {
    for (let sends = 0; sends < MOST_SENDS; sends++) {
      const hash = await sendOrResume(reader, wallet, { ...intent, attempt, record });
      const fate = hash && (await followTransaction(reader, hash, GRACE_MS[wallet.account.type]));
      if (fate === 'gone') continue;
      if (fate === 'reverted' && !(await intent.isDone()))
        throw new RevertedError(t('The transaction failed on chain. Try again.'));
      return;
    }
    throw new UnreachableError(t('The network keeps dropping the transaction.'));
  });
}
