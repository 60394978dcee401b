import { MODES } from '../../../game/mode';
import { blockPages } from '../../node/block-pages';
import type { Network } from '../../node/clients';
import { factoryOf } from '../factory';
import type { RelayedGameList } from '../relayed-game-list';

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
        }));
        yield { games, next: Number(toBlock) + 1 };
      }
    },
  };
}
