import assert from 'node:assert';
import { confirm } from '../../devnet/chain/contract-deployer';
import { createPlainEvaluator } from '../../devnet/plain/plain-evaluator';
import { startDevnet } from '../../devnet/start-devnet';
import { readBoard } from '../../lib/chain/contracts/board';
import { factoryOf, listNewestGames } from '../../lib/chain/contracts/factory';
import { readGame } from '../../lib/chain/contracts/game';
import { gameAbi } from '../../lib/chain/contracts/generated/abis';
import { dictionaryPage } from '../../lib/chain/contracts/word-proofs';
import type { Handle } from '../../lib/chain/hex';
import type { Call } from '../../lib/chain/send/intent';
import { asUint32s } from '../../lib/fhe/encryption';
import { openFheNetwork } from '../../lib/fhe/hosts';
import { encodeWord } from '../../lib/game/word';
import { temporaryPermit } from '../../lib/permits/issue';
import type { Measure } from './support/report';
import { admitUnproven, unprovenInputs } from './support/unproven-inputs';

const MISSES = ['books', 'cakes', 'ducks'].map(encodeWord);

/** The gas of the steps that other measures leave out, in a game that takes its word from the stock and is won in four. */
export async function measureWholeGame(signal: AbortSignal): Promise<Measure[]> {
  const evaluator = createPlainEvaluator(unprovenInputs);
  const devnet = await startDevnet({
    isTemporary: true,
    stocksWords: true,
    evaluator,
    portOf: () => 0,
    log: () => undefined,
    signal,
  });
  try {
    const network = await openFheNetwork(devnet.deployment);
    const account = await devnet.chain.createAccount();
    const player = account.wallet.account.address;
    const gasOf = async (call: Call): Promise<number> =>
      Number((await confirm(account, await account.wallet.writeContract(call))).gasUsed);
    const start = await gasOf({ ...factoryOf(network), functionName: 'createGame' });
    const [address] = (await listNewestGames(network, player, { limit: 1 })).games;
    assert(address, 'The player has no game.');
    const game = { address, abi: gameAbi };

    const { word: wordHandle } = await readGame(network, address);
    assert(wordHandle, 'The game has no word.');
    const word = Number(await evaluator.decrypt(wordHandle));
    for (const input of await admitUnproven(devnet, player, asUint32s([...MISSES, word])))
      await gasOf(network.fhe.callWith(address, 'guessWord', input, 0));
    const permit = await temporaryPermit(network, account.wallet);
    const signed = (handle: Handle) => network.fhe.decryptSigned(handle, permit);
    const { rows } = await readBoard(network, address, player);
    const winningRow = rows.at(-1);
    assert(winningRow, 'The board has no rows.');
    const letters = await Promise.all(rows.map((row) => signed(row.letters)));
    const proofs = letters.map((each) => ({ letters: each, page: dictionaryPage(Number(each.value)) }));
    const proving =
      (await gasOf({
        ...game,
        functionName: 'claimWin',
        args: [MISSES.length, (await signed(winningRow.colours)).signature],
      })) +
      (await gasOf({ ...game, functionName: 'revealWord' })) +
      (await gasOf({ ...factoryOf(network), functionName: 'mint', args: [address, proofs] }));
    return [
      { name: 'Starting a Solo game with a word from the stock', value: start, unit: 'gas' },
      { name: 'Proving a win in four: claim, reveal and mint', value: proving, unit: 'gas' },
    ];
  } finally {
    await devnet.stop();
  }
}
