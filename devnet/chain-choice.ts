// Which of a data folder's chains a start opens, and what --reset deletes.

import { rm } from 'node:fs/promises';
import type { Tier } from '../lib/chain/deployment';
import { chosenHost, DEFAULT_HOST, HOST_NAMES, type HostName, IMPLIED_HOST } from '../lib/fhe/host-name';
import { chainFolder, dataFolder, keysFolder } from './storage/data-folder';
import { hasSavedNetwork } from './storage/saved-network';

export interface ChainChoice {
  host: HostName;
  /** The host whose chain is to be deleted first. */
  discarded?: HostName;
  /** Says how to move, if the data folder goes on with a host that is no longer the default. */
  advice?: string;
}

const hasChain = (tier: Tier, host: HostName): boolean => hasSavedNetwork(chainFolder(dataFolder(), tier, host));

/**
 * Chooses the chain for a start's flags. Without `--host`, a data folder that has a `cofhe-v1` chain goes on with it,
 * until `--reset` deletes that chain.
 */
export function chooseChain(tier: Tier, flags: { host?: string; reset?: boolean; isTemporary?: boolean }): ChainChoice {
  if (flags.host !== undefined || flags.isTemporary || !hasChain(tier, IMPLIED_HOST)) {
    const host = chosenHost(flags.host ?? DEFAULT_HOST);
    return { host, discarded: flags.reset ? host : undefined };
  }
  if (flags.reset) return { host: DEFAULT_HOST, discarded: IMPLIED_HOST };
  return {
    host: IMPLIED_HOST,
    advice: `This data folder goes on with its ${IMPLIED_HOST} chain. To move to ${DEFAULT_HOST}, start once with --reset, which deletes that chain, or always with --host ${DEFAULT_HOST}, which keeps it.`,
  };
}

/** Deletes a chain. The tier's keys go with it, unless another host's chain still needs them. */
export async function discardChain(tier: Tier, host: HostName): Promise<void> {
  await rm(chainFolder(dataFolder(), tier, host), { recursive: true, force: true });
  if (HOST_NAMES.some((other) => hasChain(tier, other))) return;
  await rm(keysFolder(dataFolder(), tier), { recursive: true, force: true });
}
