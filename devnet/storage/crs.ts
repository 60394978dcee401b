// The CRS is what proofs of encryption are made against. Making one takes minutes, so the project ships one.

import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { ExplainedError } from '../../lib/base/errors';
import { projectPath } from '../project';
import { crsFile } from './data-folder';
import { writeWhole } from './write-whole';

export const SHIPPED_CRS = projectPath('devnet/crs/crs-v1');

/** The line that `sha256sum` prints for the shipped CRS. */
export const SHIPPED_CRS_HASH = `${SHIPPED_CRS}.sha256`;

export const hashLineOf = (crs: Uint8Array): string => `${createHash('sha256').update(crs).digest('hex')}  crs-v1\n`;

function copyShipped(folder: string): void {
  const crs = existsSync(SHIPPED_CRS) ? readFileSync(SHIPPED_CRS) : undefined;
  if (!crs || hashLineOf(crs) !== readFileSync(SHIPPED_CRS_HASH, 'utf8'))
    throw new ExplainedError(
      `${SHIPPED_CRS} is missing, or does not match its hash. Restore it with git, or make your own with "npm run crs".`,
    );
  writeWhole(crsFile(folder), crs);
}

/** The CRS in a data folder cannot be read. */
export class DamagedCrsError extends Error {
  override name = 'DamagedCrsError';
}

/**
 * Runs `start` once the data folder has a CRS. One that is there stays in use, unless `start` finds it damaged.
 * Nothing that is stored depends on which one it is.
 */
export async function withCrs<T>(folder: string, log: (line: string) => void, start: () => Promise<T>): Promise<T> {
  if (!existsSync(crsFile(folder))) copyShipped(folder);
  try {
    return await start();
  } catch (error) {
    if (!(error instanceof DamagedCrsError)) throw error;
    copyShipped(folder);
    log(`${crsFile(folder)} was damaged, and has been replaced with the CRS that the project ships`);
    return start();
  }
}
