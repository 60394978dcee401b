// Plays a new account's whole game straight on the contracts, with the calls that the extension makes.

import assert from 'node:assert';
import type { TransactionReceipt } from 'viem';
import type { Devnet } from '../../../devnet/start-devnet';
import { readBoard } from '../../../lib/chain/contracts/board';
import { factoryOf, listNewestGames } from '../../../lib/chain/contracts/factory';
import { readGame } from '../../../lib/chain/contracts/game';
import { gameAbi } from '../../../lib/chain/contracts/generated/abis';
import { holdsDeck } from '../../../lib/chain/contracts/supply';
import { dictionaryPage } from '../../../lib/chain/contracts/word-proofs';
import type { Call } from '../../../lib/chain/send/intent';
import { confirm } from '../../../lib/deploy/contract-deployer';
import type { FheNetwork } from '../../../lib/fhe/host';
import { lettersOf, xorPad } from '../../../lib/game/query';
import { decodeWord } from '../../../lib/game/word';
import { temporaryPermit } from '../../../lib/permits/issue';
import { guessCallOn, newNonce } from './guess-call';

const MISSES = ['books', 'cakes', 'ducks'];

/** The receipts of a game, by the function that each transaction called. */
export type GameReceipts = Record<string, TransactionReceipt[]>;

/** Wins a Solo game in four guesses, proves the win and gives the deck back. */
export async function playNewcomer(devnet: Devnet, network: FheNetwork): Promise<GameReceipts> {
  const { fhe } = network;
  const account = await devnet.chain.createAccount();
  const player = account.wallet.account.address;
  const receipts: GameReceipts = {};
  async function send(call: Call): Promise<void> {
    const receipt = await confirm(account, await account.wallet.writeContract(call));
    receipts[call.functionName] = [...(receipts[call.functionName] ?? []), receipt];
  }

  await send({ ...factoryOf(network), functionName: 'createGame', args: [newNonce()] });
  const [address] = (await listNewestGames(network, player, { limit: 1 })).games;
  assert(address, 'The player has no game.');
  const { index, word } = await readGame(network, address);
  assert(word, 'The game has no word.');
  await devnet.catchUp();
  const answer = decodeWord(Number(await devnet.evaluator.decrypt(word)));
  for (const guess of [...MISSES, answer]) await send(await guessCallOn(devnet, address, player, guess));

  const { rows } = await readBoard(network, address, player);
  const result = rows.at(-1)?.result;
  assert(result, 'The board has no rows.');
  const publication = fhe.publication?.([result]);
  if (publication) await send((await publication.call(0)) as Call);
  const { signature } = await fhe.decryptSigned(result, await temporaryPermit(network, account.wallet));
  const game = { address, abi: gameAbi };
  await send({ ...game, functionName: 'claimWin', args: [MISSES.length, signature] });
  await send({ ...game, functionName: 'revealWord' });
  await send({ ...game, functionName: 'publishGuesses' });
  const proofs = await Promise.all(
    rows.slice(0, -1).map(async (row) => {
      const pad = await fhe.decryptSigned(row.pad);
      return { pad, page: dictionaryPage(lettersOf(xorPad(row.paddedGuess, pad.value)) ?? 0) };
    }),
  );
  await send({ ...factoryOf(network), functionName: 'mint', args: [address, proofs] });
  if (await holdsDeck(network, address))
    await send({ ...factoryOf(network), functionName: 'returnDeck', args: [address, await fhe.decryptSigned(index)] });
  return receipts;
}
