import { type Address, type Log, parseEventLogs } from 'viem';
import { gameAbi } from '../../chain/contracts/generated/abis';
import { blockPages } from '../../chain/node/block-pages';
import type { Network } from '../../chain/node/clients';

/**
 * Finds a game's logs by walking back from the newest block until it reaches the player's `Joined` event. The first
 * release's games do not list the blocks that hold their events.
 */
export async function searchGameLogs(
  { reader, deployment }: Network,
  address: Address,
  player: Address,
): Promise<Log<bigint, number, false>[]> {
  const range = { fromBlock: BigInt(deployment.firstBlock), toBlock: await reader.getBlockNumber() };
  const found: Log<bigint, number, false>[] = [];
  for await (const { logs } of blockPages(range, 'newest-first', (page) => reader.getLogs({ address, ...page }))) {
    found.unshift(...logs);
    const joins = parseEventLogs({ abi: gameAbi, eventName: 'Joined', logs });
    if (joins.some(({ args }) => args.player === player)) break;
  }
  return found;
}
