import { type Address, type Hex, toHex } from 'viem';
import { readBoard } from '../chain/contracts/board';
import { readGame } from '../chain/contracts/game';
import type { Handle } from '../chain/hex';
import type { Session } from '../play/session';
import { type GameTransaction, readTransactions } from './transactions';

/** A board as it is to anyone who reads the chain. */
export interface ObservedBoard {
  word: Handle | null;
  revealed: boolean;
  opening: GameTransaction | undefined;
  rows: { pad: Handle; paddedGuess: Hex; result: Handle; transaction: GameTransaction | undefined }[];
}

/** Reads the player's board as an outsider would, with no permit and without decrypting anything. */
export async function observeBoard({ network, player }: Session, address: Address): Promise<ObservedBoard> {
  const [{ word, revealed }, { rows }] = await Promise.all([
    readGame(network, address),
    readBoard(network, address, player),
  ]);
  const transactions = await readTransactions(network, address, player);
  const guesses = transactions.filter(({ event }) => event === 'GuessScored');
  return {
    word,
    revealed,
    opening: transactions.find(({ event }) => event === 'Joined'),
    rows: rows.map((row, index) => ({
      ...row,
      paddedGuess: toHex(row.paddedGuess, { size: 8 }),
      transaction: guesses[index],
    })),
  };
}
