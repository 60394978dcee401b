import type { Address } from 'viem';
import type { Handle } from '../cofhe/handle';
import { gameAbi } from './abis';
import type { Network } from './clients';

/** In the order of `IFHEordle.Status`. */
const STATUSES = ['none', 'playing', 'full', 'won', 'gave-up'] as const;

/** A row as anyone can see it. */
export interface SealedRow {
  letters: Handle;
  colours: Handle;
}

export interface ChainBoard {
  status: (typeof STATUSES)[number];
  rows: readonly SealedRow[];
}

/** A player's board in a game, as the chain has it. */
export async function readBoard({ reader }: Network, game: Address, player: Address): Promise<ChainBoard> {
  const { status, rows } = await reader.readContract({
    address: game,
    abi: gameAbi,
    functionName: 'getBoard',
    args: [player],
  });
  return { status: STATUSES[status] ?? 'none', rows };
}

/** The handle of a game's word, and whether it is public yet. */
export async function readSecret({ reader }: Network, game: Address): Promise<{ word: Handle; revealed: boolean }> {
  const [, word, revealed] = await reader.readContract({ address: game, abi: gameAbi, functionName: 'getSecret' });
  return { word, revealed };
}
