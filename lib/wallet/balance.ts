import type { Address } from 'viem';
import type { Deployment } from '../chain/deployment';
import { fundOnDevnet } from '../chain/local-devnet/client';
import { DEVNET_CHAIN_ID } from '../chain/local-devnet/constants';
import type { Network } from '../chain/node/clients';

/** The gas of about two Solo games on CoFHE's own host. */
const LOW_GAS = 32_000_000n;

export const hasFaucet = ({ tier, chainId, sponsor }: Deployment): boolean =>
  tier !== null && chainId === DEVNET_CHAIN_ID && !sponsor;

/** The balance below which a player is told, or a faucet is asked. */
export const lowBalance = (gasPrice: bigint): bigint => LOW_GAS * gasPrice;

/**
 * Asks the faucet for ETH if the player is low and the network has one. Returns whether they are still low, and the gas
 * price.
 */
export async function ensureFunds({
  network,
  player,
}: {
  network: Network;
  player: Address;
}): Promise<{ isLow: boolean; gasPrice: bigint }> {
  const { reader, deployment } = network;
  const [balance, gasPrice] = await Promise.all([reader.getBalance({ address: player }), reader.getGasPrice()]);
  const isLow = balance < lowBalance(gasPrice);
  if (isLow && hasFaucet(deployment)) await fundOnDevnet(deployment.urls.rpc, player);
  return { isLow: isLow && !hasFaucet(deployment), gasPrice };
}
