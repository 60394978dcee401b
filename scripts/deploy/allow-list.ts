// An FHE host may admit only the contracts on its allow-list. The game's constructors order tasks, so its contracts
// must be listed before they exist. That is possible because their addresses follow from the salt.

import type { Deployer } from '../../devnet/chain/contract-deployer';
import { type Plan, taskCallersOf } from '../../devnet/chain/plan';
import { ExplainedError } from '../../lib/base/errors';
import { isNotListed } from '../../lib/chain/host-lockout';
import { isRevert } from '../../lib/chain/node/failures';

/**
 * Whether an estimate failed because the FHE host has not listed the plan's contracts. The CREATE2 proxy drops a
 * revert's reason, so this simulates a plain creation of the scorer, which a host with an allow-list refuses by name.
 */
export async function lacksListing({ reader, wallet }: Deployer, plan: Plan, error: unknown): Promise<boolean> {
  if (!isRevert(error)) return false;
  const { data } = plan.contracts.scorer;
  return reader.estimateGas({ account: wallet.account.address, data }).then(() => false, isNotListed);
}

/** Lists the contracts that an allow-list must have, one on each line. */
export const describeCallers = (plan: Plan): string =>
  taskCallersOf(plan)
    .map((address) => `  ${address}`)
    .join('\n');

/** The error for a chain whose FHE host has not listed the plan's contracts. `progressFile` holds their salt. */
export function askForListing(plan: Plan, progressFile: string, cause: unknown): ExplainedError {
  return new ExplainedError(
    `The FHE host admits only the contracts on its allow-list. Ask the host's owner to list these, which are the table, the scorer and the factory:\n${describeCallers(plan)}\nKeep ${progressFile}, since the addresses follow from it.`,
    { cause },
  );
}
