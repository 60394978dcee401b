import { zeroAddress } from 'viem';
import { confirm } from '../../devnet/chain/contract-deployer';
import { createPlainEvaluator } from '../../devnet/plain/plain-evaluator';
import { startDevnet } from '../../devnet/start-devnet';
import { gameAbi } from '../../lib/chain/abis';
import { readBoard } from '../../lib/chain/board';
import { openNetwork } from '../../lib/chain/clients';
import { factoryOf, listNewestGames } from '../../lib/chain/factory';
import { readGame } from '../../lib/chain/game';
import type { Call } from '../../lib/chain/transact';
import { dictionaryPage } from '../../lib/chain/word-proofs';
import { decryptSigned } from '../../lib/fhe/cofhe-v1/decrypt';
import { signPermit } from '../../lib/fhe/cofhe-v1/permits';
import { FHE_TYPES, type Handle } from '../../lib/fhe/handle';
import { encodeWord } from '../../lib/game/word';
import { expirationAfter } from '../../lib/permits/expiration';
import type { Measure } from './report';
import { unprovenInputs, unprovenList } from './unproven-inputs';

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
    const [network, account] = [openNetwork(devnet.deployment), await devnet.chain.createAccount()];
    const player = account.wallet.account.address;
    const gasOf = async (call: Call): Promise<number> =>
      Number((await confirm(account, await account.wallet.writeContract(call))).gasUsed);
    const start = await gasOf({ ...factoryOf(network), functionName: 'createGame' });
    const [address = zeroAddress] = (await listNewestGames(network, player, { limit: 1 })).games;
    const game = { address, abi: gameAbi };

    const word = Number(await evaluator.decrypt((await readGame(network, address)).word ?? '0x'));
    for (const value of [...MISSES, word]) {
      const [handle = '0x'] = await evaluator.admit(unprovenList([{ type: 'uint32', value }]), new Uint8Array());
      const signature = await devnet.chain.signers.signInput(handle, player);
      const input = { ctHash: BigInt(handle), securityZone: 0, utype: FHE_TYPES.uint32.code, signature };
      await gasOf({ ...game, functionName: 'guessWord', args: [input, 0] });
    }

    const terms = { name: 'Benchmark', validatorId: 0, validatorContract: zeroAddress };
    const permit = await signPermit(network, account.wallet, {
      ...terms,
      expiration: await expirationAfter(network, 3600),
    });
    const signed = (handle: Handle = '0x') => decryptSigned(network, handle, permit);
    const { rows } = await readBoard(network, address, player);
    const letters = await Promise.all(rows.map((row) => signed(row.letters)));
    const proofs = letters.map((each) => ({ letters: each, page: dictionaryPage(Number(each.value)) }));
    const proving =
      (await gasOf({
        ...game,
        functionName: 'claimWin',
        args: [MISSES.length, (await signed(rows.at(-1)?.colours)).signature],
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
