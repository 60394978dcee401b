// A measure of one transaction alone sends it straight to the contract, with the call that the client makes.

import { randomInt } from 'node:crypto';
import type { Address } from 'viem';
import type { Devnet } from '../../../devnet/start-devnet';
import { readBoard } from '../../../lib/chain/contracts/board';
import { gameAbi } from '../../../lib/chain/contracts/generated/abis';
import type { Call } from '../../../lib/chain/send/intent';
import { queryOf, xorPad } from '../../../lib/game/query';
import type { Word } from '../../../lib/game/word';

/** A nonce for a pad. It is as long as a browser's, so that a call takes as much gas. */
export const newNonce = (): number => randomInt(2 ** 40, 2 ** 48);

/** The call for a player's next guess on a devnet in this process, whose evaluator gives the pad's value. */
export async function guessCallOn(devnet: Devnet, game: Address, player: Address, word: Word): Promise<Call> {
  const { handle } = (await readBoard(devnet.chain, game, player)).pad;
  await devnet.catchUp();
  const args = [handle, xorPad(queryOf(word), await devnet.evaluator.decrypt(handle)), newNonce()];
  return { address: game, abi: gameAbi, functionName: 'guessWord', args };
}
