import type { PublicClient } from 'viem';

/** About two Solo games, on CoFHE's own host. */
const LOW_GAS = 40_000_000n;

/** The balance below which a player is told, or a faucet is asked. */
export async function lowBalance(reader: PublicClient): Promise<bigint> {
  return LOW_GAS * (await reader.getGasPrice());
}
