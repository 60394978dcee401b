import type { Address } from 'viem';
import type { Deployment } from '../chain/deployment';
import { fundOnDevnet } from '../chain/local-devnet/client';
import { DEVNET_CHAIN_ID } from '../chain/local-devnet/constants';
import type { Network } from '../chain/node/clients';
import { guessesGas } from '../fhe/gas';
import { readGasFigures } from '../fhe/hosts';

/** A balance is low if it cannot pay for this many Solo games with a draw. */
const GAMES_IN_HAND = 2;

export const hasFaucet = ({ tier, chainId, sponsor }: Deployment): boolean =>
  tier !== null && chainId === DEVNET_CHAIN_ID && !sponsor;

/** Reads the gas price, and the balance below which a player is told or a faucet is asked. */
export async function readLowBalance(network: Network): Promise<{ gasPrice: bigint; lowBalance: bigint }> {
  const [gasPrice, figures] = await Promise.all([network.reader.getGasPrice(), readGasFigures(network)]);
  const gameGas = figures.preparedStart + figures.draw + guessesGas(figures) + figures.proof;
  return { gasPrice, lowBalance: BigInt(GAMES_IN_HAND * gameGas) * gasPrice };
}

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
  const [balance, { gasPrice, lowBalance }] = await Promise.all([
    reader.getBalance({ address: player }),
    readLowBalance(network),
  ]);
  const isLow = balance < lowBalance;
  if (isLow && hasFaucet(deployment)) await fundOnDevnet(deployment.urls.rpc, player);
  return { isLow: isLow && !hasFaucet(deployment), gasPrice };
}
