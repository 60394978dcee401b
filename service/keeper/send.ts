import type { Network, Wallet } from '../../lib/chain/node/clients';
import { revertName } from '../../lib/chain/node/failures';
import { withDrawGas } from '../../lib/chain/send/draw-gas';
import type { Call } from '../../lib/chain/send/intent';
import { transact } from '../../lib/chain/send/transact';

/** A call meets these if a player has done the same first, or has moved again. */
const OVERTAKEN = ['AlreadyRevealed', 'NoDeckHeld', 'BoardNotFinished'];

/** One of the keeper's transactions. Without `isDone`, the call is made once, whatever the chain shows meanwhile. */
export interface Chore {
  call(): Call | Promise<Call>;
  isDone?(): Promise<boolean>;
}

/** Sends a chore's transaction. It is no failure if a player gets there first. */
export async function sendChore(network: Network, wallet: Wallet, chore: Chore): Promise<void> {
  const { reader } = network;
  let nonce: number | undefined;
  const isMined = async (): Promise<boolean> =>
    nonce !== undefined && (await reader.getTransactionCount(wallet.account)) > nonce;
  try {
    await transact(reader, wallet, {
      call: async () => withDrawGas(network, wallet.account.address, await chore.call()),
      isDone: chore.isDone ?? isMined,
      async record(attempt) {
        nonce = attempt.nonce;
      },
    });
  } catch (error) {
    if (!OVERTAKEN.includes(revertName(error) ?? '')) throw error;
  }
}
