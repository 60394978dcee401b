import type { Address, Hash } from 'viem';
import { MODES } from '../../game/mode';
import { blockPages } from '../node/block-pages';
import type { Network } from '../node/clients';
import { factoryOf } from './factory';
import type { ChainGame } from './game';
import { readBlocks, readLogsAt } from './game-logs';
import { readCapabilities } from './profile';

const GAMES_PER_PAGE = 100;

/** A place is an index in the factory's list or, since the first release has no list, a block. */
export interface ListedGame {
  address: Address;
  place: number;
  findCreation(game: ChainGame): Promise<{ transactionHash: Hash }>;
}

/** A deployment's Relayed games, oldest first. */
export interface RelayedGames {
  first: number;
  /** About as many places as the last few games take up. */
  recent: number;
  /** The place after the last. */
  readEnd(): Promise<number>;
  read(from: number, end: number): AsyncGenerator<{ games: ListedGame[]; next: number }>;
}

function fromList(network: Network): RelayedGames {
  const { reader } = network;
  async function findCreation({ address, invitee }: ChainGame): ReturnType<ListedGame['findCreation']> {
    const [block = 0] = await readBlocks(network, address, invitee ?? undefined);
    return (await readLogsAt(network, address, block))[0];
  }
  return {
    first: 0,
    recent: 12,
    readEnd: async () => Number(await reader.readContract({ ...factoryOf(network), functionName: 'relayedCount' })),
    async *read(from, end) {
      for (let offset = from; offset < end; offset += GAMES_PER_PAGE) {
        const args = [BigInt(offset), BigInt(Math.min(GAMES_PER_PAGE, end - offset))] as const;
        const page = await reader.readContract({ ...factoryOf(network), functionName: 'relayedGames', args });
        const games = page.map((address, index) => ({ address, place: offset + index, findCreation }));
        yield { games, next: offset + page.length };
      }
    },
  };
}

function fromLogs(network: Network): RelayedGames {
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

export async function openRelayedGames(network: Network): Promise<RelayedGames> {
  return (await readCapabilities(network)).hasEventLists ? fromList(network) : fromLogs(network);
}
