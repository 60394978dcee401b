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

/** Asks at the chain's pace until there is an answer. After a minute it throws, with `timeoutMessage` for the player. */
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
 * Waits until reads show a transaction. It is `gone` once the node has not known it for `graceMs`, or sooner if it
 * `isReplaced`.
 */
export function followTransaction(
  reader: PublicClient,
  hash: Hash,
  graceMs: number,
  isReplaced: () => Promise<boolean> = async () => false,
): Promise<'success' | 'reverted' | 'gone'> {
  let seenAt = Date.now();
  return waitFor(reader, t('The transaction has not been mined yet.'), async () => {
    // The newest block comes in the same request, and is then at hand for what follows.
    const [receipt, waiting] = await Promise.all([
      findReceipt(reader, hash),
      findTransaction(reader, hash),
      reader.getBlockNumber(),
    ]);
    if (receipt) return (await reader.getBlockNumber()) >= receipt.blockNumber ? receipt.status : undefined;
    if (waiting) seenAt = Date.now();
    return !waiting && (Date.now() - seenAt >= graceMs || (await isReplaced())) ? 'gone' : undefined;
  });
}
