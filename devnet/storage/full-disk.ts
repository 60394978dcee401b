import { statfsSync } from 'node:fs';
import { ExplainedError } from '../../lib/base/errors';
import { DEVNET_DISK_FULL } from '../../lib/chain/local-devnet/constants';
import { causesOf } from '../../lib/chain/node/failures';

/** A disk with less room than this may not hold the next block or ciphertext. */
const MIN_FREE_BYTES = 1024 * 1024;

/** The devnet cannot save anything until some space is freed. Its node gives clients this error's `code`. */
export class DiskFullError extends ExplainedError {
  override name = 'DiskFullError';
  readonly code = DEVNET_DISK_FULL;

  constructor(folder: string, options?: ErrorOptions) {
    super(`The disk that holds ${folder} is full. Nothing is lost. Free some space, and try again.`, options);
  }
}

/** Whether a write failed because the disk is full, or because its user's quota is spent. */
export const isOutOfSpace = (error: unknown): boolean =>
  causesOf(error).some((cause) => ['ENOSPC', 'EDQUOT'].includes(Object(cause).code));

/**
 * Throws if a folder's disk is full. That also finds a fault that only the engine or another service has met.
 * @throws {DiskFullError}
 */
export function checkDiskHasRoom(folder: string): void {
  const { blocks, bavail, bsize } = statfsSync(folder);
  // Some network file systems give no size at all.
  if (blocks > 0 && bavail * bsize < MIN_FREE_BYTES) throw new DiskFullError(folder);
}
