// The benchmarks' players guess straight on the contracts, with the call that the extension makes.

import { randomInt } from 'node:crypto';
import type { Address } from 'viem';
import type { Devnet } from '../../../devnet/start-devnet';
import { readBoard } from '../../../lib/chain/contracts/board';
import { gameAbi } from '../../../lib/chain/contracts/generated/abis';
import type { Handle } from '../../../lib/chain/hex';
import type { Call } from '../../../lib/chain/send/intent';
import { queryOf, xorPad } from '../../../lib/game/query';
import type { Word } from '../../../lib/game/word';

/** A nonce for a pad. It is as long as a browser's, so that a call takes as much gas. */
export const newNonce = (): number => randomInt(2 ** 40, 2 ** 48);

/** The call that guesses a word under a pad, given that pad's value. */
export function guessCall(game: Address, word: Word, pad: { handle: Handle; value: bigint }): Call {
  const args = [pad.handle, xorPad(queryOf(word), pad.value), newNonce()];
  return { address: game, abi: gameAbi, functionName: 'guessWord', args };
}

/** The call for a player's next guess on a devnet in this process, whose evaluator gives the pad's value. */
export async function guessCallOn(devnet: Devnet, game: Address, player: Address, word: Word): Promise<Call> {
  const { handle } = (await readBoard(devnet.chain, game, player)).pad;
  await devnet.catchUp();
  return guessCall(game, word, { handle, value: await devnet.evaluator.decrypt(handle) });
}
