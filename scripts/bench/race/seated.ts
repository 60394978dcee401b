import assert from 'node:assert';
import type { TransactionReceipt } from 'viem';
import type { Devnet } from '../../../devnet/start-devnet';
import type { GameToStart } from '../../../lib/client/game-actions';
import type { ClientMemory } from '../../../lib/client/memory';
import { newPlayer, withReceipts } from '../support/player';

/** A new account with a board in one game. */
export interface Seated {
  /** The transaction that opened the board. */
  opened: TransactionReceipt;
  invitation: string;
  /** Plays a guess that is never the answer, and returns its transaction. */
  miss(): Promise<TransactionReceipt>;
}

/** Has a new account start a game, or join one. */
export async function takeSeat(devnet: Devnet, toStart: GameToStart, memory?: ClientMemory): Promise<Seated> {
  const client = await newPlayer(devnet, { memory });
  const [{ id: game }, receipts] = await withReceipts(devnet, client, () => client.startGame(toStart));
  const [opened] = Object.values(receipts).flat();
  assert(opened, 'No transaction opened the board.');
  async function miss(): Promise<TransactionReceipt> {
    const [, { guessWord }] = await withReceipts(devnet, client, () => client.guess({ game, word: 'books' }));
    assert(guessWord?.[0], 'No transaction made the guess.');
    return guessWord[0];
  }
  return { opened, invitation: client.getInvitation({ game }) ?? '', miss };
}
