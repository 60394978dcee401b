// An FHE host may admit only the contracts on its allow-list. The game's constructors order tasks, so its contracts
// must be listed before they exist. That is possible because their addresses follow from the salt.

import type { Address } from 'viem';
import { ExplainedError } from '../../lib/base/errors';
import { isNotListed } from '../../lib/chain/host-lockout';
import { isRevert } from '../../lib/chain/node/failures';
import type { Deployer } from '../../lib/deploy/contract-deployer';
import { type Plan, taskCallersOf } from '../../lib/deploy/plan';
import type { Probes } from './random-probes';

/**
 * Whether an estimate failed because the FHE host has not listed the plan's contracts. The CREATE2 proxy drops a
 * revert's reason, so this simulates a plain creation of the scorer, which a host with an allow-list refuses by name.
 */
export async function lacksListing({ reader, wallet }: Deployer, plan: Plan, error: unknown): Promise<boolean> {
  if (!isRevert(error)) return false;
  const { data } = plan.contracts.scorer;
  return reader.estimateGas({ account: wallet.account.address, data }).then(() => false, isNotListed);
}

const listOf = (addresses: readonly Address[]): string => addresses.map((address) => `  ${address}`).join('\n');

/** Lists the contracts that an allow-list must keep, one on each line. */
export const describeCallers = (plan: Plan): string => listOf(taskCallersOf(plan));

/** The error for a chain whose FHE host has not listed a deployment's contracts. `progressFile` holds their salt. */
export function askForListing(
  plan: Plan,
  probes: Probes | undefined,
  progressFile: string,
  cause: unknown,
): ExplainedError {
  const lines = [
    "The FHE host admits only the contracts on its allow-list. Ask the host's owner to list these, which are the table, the scorer and the factory:",
    describeCallers(plan),
    ...(probes
      ? [
          'Ask for these two as well. Each draws one random value when it is created, to test the host, and can do nothing afterwards:',
          listOf(probes.map(({ address }) => address)),
        ]
      : []),
    `Keep ${progressFile}, since the addresses follow from it.`,
  ];
  return new ExplainedError(lines.join('\n'), { cause });
}
