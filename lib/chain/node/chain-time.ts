import type { Network } from './clients';

/** A chain that is running has a block within this many seconds. */
export const MAX_HEAD_AGE_SECONDS = 45;

/** The time of the chain's newest block, in seconds. */
export async function readChainTime({ reader }: Network): Promise<number> {
  return Number((await reader.getBlock()).timestamp);
}
