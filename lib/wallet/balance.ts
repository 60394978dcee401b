import type { Address, PublicClient } from 'viem';
import type { Network } from '../chain/clients';
import type { Deployment } from '../chain/deployment';
import { DEVNET_CHAIN_ID } from '../chain/devnet';
import { fundOnDevnet } from '../chain/devnet-client';

/** About two Solo games, on CoFHE's own host. */
const LOW_GAS = 32_000_000n;

export const hasFaucet = ({ tier, chainId, sponsor }: Deployment): boolean =>
  tier !== null && chainId === DEVNET_CHAIN_ID && !sponsor;

/** The balance below which a player is told, or a faucet is asked. */
export async function lowBalance(reader: PublicClient): Promise<bigint> {
  return LOW_GAS * (await reader.getGasPrice());
}

/** Whether the player has enough for gas, after a visit to the faucet if there is one and it is needed. */
export async function ensureFunds({ network, player }: { network: Network; player: Address }): Promise<boolean> {
  const { reader, deployment } = network;
  const [balance, low] = await Promise.all([reader.getBalance({ address: player }), lowBalance(reader)]);
  if (balance >= low || !hasFaucet(deployment)) return balance >= low;
  await fundOnDevnet(deployment.urls.rpc, player);
  return true;
}
