import { join } from 'node:path';
import { ExplainedError } from '../../lib/base/errors';
import type { Tier } from '../../lib/chain/deployment';
import { projectPath } from '../project';

/** The folder that holds all that the devnet keeps. The `v1` in a name there is its format's version. */
export const dataFolder = (): string => process.env.DEVNET_DATA || projectPath('.devnet');

/** Public, the same for both tiers and slow to make, so it outlives a reset. */
export const crsFile = (folder: string): string => join(folder, 'crs-v1');

export const keysFolder = (folder: string, tier: Tier): string => join(folder, `${tier}-keys-v1`);

/** Each tier has a chain of its own, since neither can read the other's values. */
export const chainFolder = (folder: string, tier: Tier): string => join(folder, `${tier}-chain-v1`);

/** What the devnet had stored cannot be used. It is left as it is. */
export class DamagedDataError extends ExplainedError {
  override name = 'DamagedDataError';

  constructor(problem: string, options?: ErrorOptions) {
    super(`${problem} Restore the data folder from a copy, or start with --reset for a new chain.`, options);
  }
}
