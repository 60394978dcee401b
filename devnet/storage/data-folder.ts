import { join } from 'node:path';
import { workPath } from '../../lib/base/commands/project';
import { ExplainedError } from '../../lib/base/errors';
import type { Tier } from '../../lib/chain/deployment';
import type { HostName } from '../../lib/fhe/host-name';
import { IMPLIED_HOST } from '../../lib/fhe/host-name';

/** The folder that holds all that the devnet keeps. The `v1` in a name there is its format's version. */
export const dataFolder = (): string => process.env.DEVNET_DATA || workPath('.devnet');

/** The path of the CRS. It is public and the same for every chain, so a reset keeps it. */
export const crsFile = (folder: string): string => join(folder, 'crs-v1');

export const keysFolder = (folder: string, tier: Tier): string => join(folder, `${tier}-keys-v1`);

/**
 * Returns a chain's folder. Each host and tier has its own chain, since none can read another's values. The folder
 * of `cofhe-v1` has no host name in it.
 */
export function chainFolder(folder: string, tier: Tier, host: HostName): string {
  return join(folder, `${host === IMPLIED_HOST ? '' : `${host}-`}${tier}-chain-v1`);
}

/** The devnet's stored data cannot be used. The files are left untouched. */
export class DamagedDataError extends ExplainedError {
  override name = 'DamagedDataError';

  constructor(problem: string, options?: ErrorOptions) {
    super(`${problem} Restore the data folder from a copy, or start with --reset for a new chain.`, options);
  }
}
