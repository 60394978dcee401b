import type { Address, Hash } from 'viem';
import { MODES } from '../../../game/mode';
import { blockPages } from '../../node/block-pages';
import type { Network } from '../../node/clients';
import { BehindError } from '../../node/failures';
import { factoryOf } from '../factory';
import { gameAbi } from '../generated/abis';
import type { RelayedGameList } from '../relayed-game-list';

/** Finds a game's `WordSubmitted` event by walking on from the block that created the game. */
async function searchSubmission(
  { reader }: Network,
  address: Address,
  fromBlock: bigint,
): Promise<{ transactionHash: Hash }> {
  const range = { fromBlock, toBlock: await reader.getBlockNumber() };
  const filter = { address, abi: gameAbi, eventName: 'WordSubmitted' } as const;
  for await (const { logs } of blockPages(range, 'oldest-first', (page) =>
    reader.getContractEvents({ ...filter, ...page }),
  ))
    if (logs[0]) return logs[0];
  throw new BehindError();
}

/** Finds Relayed games in the factory's logs, because the first release's factory keeps no list of them. */
export function searchRelayedGames(network: Network): RelayedGameList {
  const { reader, deployment } = network;
  const args = { mode: MODES.indexOf('relayed') };
  const filter = { ...factoryOf(network), eventName: 'GameCreated', args, strict: true } as const;
  return {
    first: deployment.firstBlock,
    recent: 200,
    readEnd: async () => Number(await reader.getBlockNumber()) + 1,
    async *read(from, end) {
      const range = { fromBlock: BigInt(from), toBlock: BigInt(end - 1) };
      for await (const { logs, toBlock } of blockPages(range, 'oldest-first', (page) =>
        reader.getContractEvents({ ...filter, ...page }),
      )) {
        const games = logs.map((log) => ({
          address: log.args.game,
          place: Number(log.blockNumber),
          findCreation: async () => log,
          findSubmission: () => searchSubmission(network, log.args.game, log.blockNumber),
        }));
        yield { games, next: Number(toBlock) + 1 };
      }
    },
  };
}
