import { parseEventLogs } from 'viem';
import type { Network } from '../node/clients';
import { BehindError } from '../node/failures';
import { factoryOf } from './factory';
import type { ChainGame } from './game';
import { readBlocks, readLogsAt } from './game-logs';
import { gameAbi } from './generated/abis';
import { searchRelayedGames } from './legacy/search-relayed-games';
import { readCapabilities } from './profile';
import type { ListedGame, RelayedGameList } from './relayed-game-list';

export type { ListedGame };

const GAMES_PER_PAGE = 100;

function factoryList(network: Network): RelayedGameList {
  const { reader } = network;
  async function findCreation({ address, invitee }: ChainGame): ReturnType<ListedGame['findCreation']> {
    const [block = 0] = await readBlocks(network, address, invitee ?? undefined);
    return (await readLogsAt(network, address, block))[0];
  }
  async function findSubmission({ address }: ChainGame): ReturnType<ListedGame['findSubmission']> {
    // The word's arrival is the first of the game's own events.
    const [block = 0] = await readBlocks(network, address);
    const logs = await readLogsAt(network, address, block);
    const [submitted] = parseEventLogs({ abi: gameAbi, eventName: 'WordSubmitted', logs });
    if (!submitted) throw new BehindError();
    return submitted;
  }
  return {
    first: 0,
    recent: 12,
    readEnd: async () => Number(await reader.readContract({ ...factoryOf(network), functionName: 'relayedCount' })),
    async *read(from, end) {
      for (let offset = from; offset < end; offset += GAMES_PER_PAGE) {
        const args = [BigInt(offset), BigInt(Math.min(GAMES_PER_PAGE, end - offset))] as const;
        const page = await reader.readContract({ ...factoryOf(network), functionName: 'relayedGames', args });
        const games = page.map((address, index) => ({ address, place: offset + index, findCreation, findSubmission }));
        yield { games, next: offset + page.length };
      }
    },
  };
}

/** Opens the list of a deployment's Relayed games. */
export async function openRelayedGames(network: Network): Promise<RelayedGameList> {
  const { hasEventLists } = await readCapabilities(network);
  return hasEventLists ? factoryList(network) : searchRelayedGames(network);
}
