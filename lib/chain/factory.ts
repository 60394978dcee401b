import type { Address } from 'viem';
import { factoryAbi } from './abis';
import type { Network } from './clients';

/** How many games a player has a board in. */
export async function countGames({ reader, deployment }: Network, player: Address): Promise<number> {
  const address = deployment.contracts.factory;
  return Number(await reader.readContract({ address, abi: factoryAbi, functionName: 'gameCount', args: [player] }));
}

/** A page of a player's games, oldest first. */
export function listGames(
  { reader, deployment }: Network,
  player: Address,
  offset: number,
  limit: number,
): Promise<readonly Address[]> {
  const args = [player, BigInt(offset), BigInt(limit)] as const;
  return reader.readContract({ address: deployment.contracts.factory, abi: factoryAbi, functionName: 'gamesOf', args });
}
