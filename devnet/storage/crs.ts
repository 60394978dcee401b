// Input proofs are made against a common reference string (CRS). Making one takes minutes, so the project ships one.
// Each CRS file has its hash beside it, as `sha256sum` prints it, because TFHE-rs does not notice most damage.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { projectPath } from '../../lib/base/commands/project';
import { writeWhole } from '../../lib/base/commands/write-whole';
import { ExplainedError } from '../../lib/base/errors';
import { crsFile } from './data-folder';

export const SHIPPED_CRS = projectPath('devnet/crs/crs-v1');

export const hashFileOf = (file: string): string => `${file}.sha256`;

export const hashLineOf = (crs: Uint8Array): string => `${createHash('sha256').update(crs).digest('hex')}  crs-v1\n`;

const matchesHash = (file: string): boolean =>
  hashLineOf(readFileSync(file)) === readFileSync(hashFileOf(file), 'utf8');

export function saveCrs(file: string, crs: Uint8Array): void {
  // The old hash goes first. A crash then leaves a CRS with no hash, which is accepted, and never one with a wrong
  // hash.
  rmSync(hashFileOf(file), { force: true });
  writeWhole(file, crs, 0o644);
  writeWhole(hashFileOf(file), hashLineOf(crs), 0o644);
}

function copyShipped(file: string): void {
  if (!existsSync(SHIPPED_CRS) || !matchesHash(SHIPPED_CRS))
    throw new ExplainedError(
      `${SHIPPED_CRS} is missing, or does not match its hash. Restore it with git, or make your own with "npm run crs".`,
    );
  saveCrs(file, readFileSync(SHIPPED_CRS));
}

/** The CRS in a data folder cannot be used. */
export class DamagedCrsError extends Error {
  override name = 'DamagedCrsError';
}

/**
 * Runs `start` once the data folder has a CRS. An existing CRS stays in use, unless its hash or `start` shows it to be
 * damaged. Replacing it is safe, because no stored data depends on the CRS.
 */
export async function withCrs<T>(folder: string, log: (line: string) => void, start: () => Promise<T>): Promise<T> {
  const file = crsFile(folder);
  if (!existsSync(file)) copyShipped(file);
  if (!existsSync(hashFileOf(file))) writeWhole(hashFileOf(file), hashLineOf(readFileSync(file)), 0o644);
  try {
    if (!matchesHash(file)) throw new DamagedCrsError();
    return await start();
  } catch (error) {
    if (!(error instanceof DamagedCrsError)) throw error;
    copyShipped(file);
    log(`${file} was damaged, and has been replaced with the CRS that the project ships`);
    return start();
  }
}
