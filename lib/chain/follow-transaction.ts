import {
  type Hash,
  type PublicClient,
  type Transaction,
  TransactionNotFoundError,
  type TransactionReceipt,
  TransactionReceiptNotFoundError,
} from 'viem';
import { UnreachableError } from '../base/errors';
import { sleep } from '../base/sleep';
import { t } from '../base/translate';

/** After this long the player is told that the transaction is still waiting. */
const PATIENCE_MS = 60_000;

function orNothing(error: unknown): undefined {
  if (error instanceof TransactionNotFoundError || error instanceof TransactionReceiptNotFoundError) return undefined;
  throw error;
}

export function findTransaction(reader: PublicClient, hash: Hash): Promise<Transaction | undefined> {
  return reader.getTransaction({ hash }).catch(orNothing);
}

export function findReceipt(reader: PublicClient, hash: Hash): Promise<TransactionReceipt | undefined> {
  return reader.getTransactionReceipt({ hash }).catch(orNothing);
}

/** Waits for a transaction. It is `gone`, dropped or replaced, once the node has not known it for `graceMs`. */
export async function followTransaction(
  reader: PublicClient,
  hash: Hash,
  graceMs: number,
): Promise<'success' | 'reverted' | 'gone'> {
  const began = Date.now();
  for (
    let seenAt = began, wait = reader.pollingInterval;
    Date.now() - began < PATIENCE_MS;
    wait = Math.min(1.5 * wait, 2000)
  ) {
    const receipt = await findReceipt(reader, hash);
    if (receipt) return receipt.status;
    if (await findTransaction(reader, hash)) seenAt = Date.now();
    if (Date.now() - seenAt >= graceMs) return 'gone';
    await sleep(wait);
  }
  throw new UnreachableError(t('The transaction has not been mined yet.'));
}
