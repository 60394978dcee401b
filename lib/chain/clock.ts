import type { Network } from './clients';

/** The chain's time in seconds. An idle chain's latest block can be hours old, so the pending one is asked. */
export async function readChainTime({ reader }: Network): Promise<number> {
  return Number((await reader.getBlock({ blockTag: 'pending' })).timestamp);
}
