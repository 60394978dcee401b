import type { Network } from '../chain/clients';
import { readChainTime } from '../chain/clock';
import { nowInSeconds } from './status';

/** The SDK checks expiry by this machine's clock, and the network by the chain's. A permit must last by both. */
export async function expirationAfter(network: Network, seconds: number): Promise<number> {
  return Math.max(nowInSeconds(), await readChainTime(network)) + seconds;
}
