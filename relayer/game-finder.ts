import type { Address } from 'viem';
import { getAddress } from 'viem';
import { blockPages } from '../lib/chain/block-pages';
import type { Network } from '../lib/chain/clients';
import { factoryOf } from '../lib/chain/factory';
import type { ChainGame } from '../lib/chain/game';
import { readGame } from '../lib/chain/game';
import { MODES } from '../lib/game/mode';

/** Each scan starts this far behind the last, in case those blocks were replaced. */
const REORG_DEPTH = 12n;

export const awaitsWord = ({ word, voidReason }: ChainGame): boolean => !word && !voidReason;

export interface FoundGame extends ChainGame {
  /** The account that sent the transaction which made it. One transaction can make many, each for another contract. */
  findCaller(): Promise<Address>;
}

/** Returns a function that gives the Relayed games of the blocks since its last call, less those that `isKnown`. */
export function createGameFinder(
  network: Network,
): (isKnown: (address: Address) => boolean) => AsyncGenerator<FoundGame> {
  const { reader, deployment } = network;
  const filter = {
    ...factoryOf(network),
    eventName: 'GameCreated',
    args: { mode: MODES.indexOf('relayed') },
    strict: true,
  } as const;
  let nextBlock = BigInt(deployment.firstBlock);

  return async function* find(isKnown) {
    const behind = nextBlock - REORG_DEPTH;
    const range = {
      fromBlock: behind > deployment.firstBlock ? behind : BigInt(deployment.firstBlock),
      toBlock: await reader.getBlockNumber(),
    };
    for await (const page of blockPages(range, 'oldest-first', (blocks) =>
      reader.getContractEvents({ ...filter, ...blocks }),
    )) {
      for (const { args, transactionHash: hash } of page.logs) {
        if (isKnown(args.game)) continue;
        yield {
          ...(await readGame(network, args.game)),
          findCaller: async () => getAddress((await reader.getTransaction({ hash })).from),
        };
      }
      nextBlock = page.toBlock + 1n;
    }
  };
}
