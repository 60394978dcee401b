import {
  type Hash,
  type PublicClient,
  type Transaction,
  TransactionNotFoundError,
  type TransactionReceipt,
  TransactionReceiptNotFoundError,
} from 'viem';
import { UnreachableError } from '../../base/errors';
import { poll } from '../../base/retry';
import { t } from '../../base/translate';
import { pollIntervalOf } from '../node/clients';

/** After this long the player is told that the transaction is still waiting. */
const TIMEOUT_MS = 60_000;

function ignoreNotFound(error: unknown): undefined {
  if (error instanceof TransactionNotFoundError || error instanceof TransactionReceiptNotFoundError) return undefined;
  throw error;
}

export function findTransaction(reader: PublicClient, hash: Hash): Promise<Transaction | undefined> {
  return reader.getTransaction({ hash }).catch(ignoreNotFound);
}

export function findReceipt(reader: PublicClient, hash: Hash): Promise<TransactionReceipt | undefined> {
  return reader.getTransactionReceipt({ hash }).catch(ignoreNotFound);
}

/**
 * Calls `ask` at the chain's pace until it returns an answer.
 *
 * @throws {UnreachableError} With `timeoutMessage`, if there is no answer after a minute.
 */
export async function waitFor<T>(
  reader: PublicClient,
  timeoutMessage: string,
  ask: () => Promise<T | undefined>,
): Promise<T> {
  const found = await poll(ask, { intervalMs: () => pollIntervalOf(reader), timeoutMs: TIMEOUT_MS });
  if (found === undefined) throw new UnreachableError(timeoutMessage);
  return found;
}

/**
 * Waits until a transaction is mined and reads include its block. The result is `gone` once the node has not known the
 * transaction for `graceMs`, or sooner if `isReplaced` returns true.
 */
export function followTransaction(
  reader: PublicClient,
  hash: Hash,
  graceMs: number,
  isReplaced: () => Promise<boolean> = async () => false,
): Promise<'success' | 'reverted' | 'gone'> {
  let seenAt = Date.now();
  return waitFor(reader, t('The transaction has not been mined yet.'), async () => {
    // The newest block is asked for in the same batch, so that the check below needs no request of its own.
    const [receipt, waiting] = await Promise.all([
      findReceipt(reader, hash),
      findTransaction(reader, hash),
      reader.getBlockNumber(),
    ]);
    if (receipt) return (await reader.getBlockNumber()) >= receipt.blockNumber ? receipt.status : undefined;
    if (waiting) {
      seenAt = Date.now();
      return undefined;
    }
    const isGone = Date.now() - seenAt >= graceMs || (await isReplaced());
    return isGone ? 'gone' : undefined;
  });
}
