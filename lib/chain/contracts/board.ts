import { type Address, encodePacked, type Hex, keccak256 } from 'viem';
import type { Handle } from '../hex';
import type { Network } from '../node/clients';
import { gameAbi } from './generated/abis';

/** A board's statuses, in the order of `IFHEordle.Status`. */
const STATUSES = ['none', 'playing', 'full', 'won', 'gave-up'] as const;

/** A row as anyone can see it on chain. It mirrors `IFHEordle.Row`. */
export interface SealedRow {
  pad: Handle;
  /** The guess's query XOR the pad's value. */
  paddedGuess: bigint;
  result: Handle;
}

/** Stands for all that a row's letters are read from. */
export const guessHashOf = ({ pad, paddedGuess }: SealedRow): Hex =>
  keccak256(encodePacked(['bytes32', 'uint256'], [pad, paddedGuess]));

/** The pad for a board's next guess. It mirrors `IFHEordle.Pad`. */
export interface DealtPad {
  handle: Handle;
  nonce: number;
  number: number;
}

/** A player's board on chain. It mirrors `IFHEordle.Board`. */
export interface ChainBoard {
  status: (typeof STATUSES)[number];
  countingRows: number;
  minted: boolean;
  rows: readonly SealedRow[];
  /** Whether the player gave up at a time when a guess would have counted. */
  surrenderCounts: boolean;
  /** Whether anyone may decrypt the rows' pads, and so read their letters. */
  published: boolean;
  pad: DealtPad;
}

/** Names a value of `IFHEordle.Status`. */
export const statusOf = (code: number): ChainBoard['status'] => STATUSES[code] ?? 'none';

/** Reads a player's board in a game. */
export async function readBoard(
  { reader }: Pick<Network, 'reader'>,
  game: Address,
  player: Address,
): Promise<ChainBoard> {
  const board = await reader.readContract({ address: game, abi: gameAbi, functionName: 'getBoard', args: [player] });
  return { ...board, status: statusOf(board.status) };
}

/** Whether the chain has recorded how a board ended. */
export const isClosed = ({ status }: ChainBoard): boolean => status === 'won' || status === 'gave-up';
