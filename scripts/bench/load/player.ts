import assert from 'node:assert';
import { generatePrivateKey } from 'viem/accounts';
import { isClosed, readBoard } from '../../../lib/chain/contracts/board';
import { countGames, factoryOf, listNewestGames } from '../../../lib/chain/contracts/factory';
import { readGame } from '../../../lib/chain/contracts/game';
import { gameAbi } from '../../../lib/chain/contracts/generated/abis';
import { fundOnDevnet } from '../../../lib/chain/local-devnet/client';
import { keyWallet } from '../../../lib/chain/node/clients';
import { retryTransient } from '../../../lib/chain/node/retry';
import { MAX_TRANSACTION_GAS } from '../../../lib/chain/send/gas-rules';
import type { Call } from '../../../lib/chain/send/intent';
import { transactWithRetries } from '../../../lib/chain/send/transact';
import type { FheNetwork } from '../../../lib/fhe/host';
import { isWinning, type ScoredRow, score } from '../../../lib/game/colours';
import { ANSWERS } from '../../../lib/game/generated/answers';
import { stillPossible } from '../../../lib/game/solver';
import { decodeWord, MAX_GUESSES } from '../../../lib/game/word';
import { temporaryPermit } from '../../../lib/permits/issue';
import { deckSteps } from '../../../lib/play/decks';
import { unsealRows } from '../../../lib/play/rows';
import { guessCall, newNonce } from '../support/guess-call';

const TIMEOUT_MS = 30_000;

/** Retries the failures that the extension would retry. */
const withRetries = <T>(work: () => Promise<T>): Promise<T> => retryTransient(work, TIMEOUT_MS);

/**
 * Makes a new account. The returned function plays one game, and says whether the chain recorded exactly that game,
 * with the right colours.
 */
export async function createPlayer(network: FheNetwork): Promise<() => Promise<boolean>> {
  const wallet = keyWallet(network.deployment, generatePrivateKey());
  const player = wallet.account.address;
  await fundOnDevnet(network.deployment.urls.rpc, player);
  const permit = await temporaryPermit(network, wallet, 86_400);

  const send = (call: Call, isDone: () => Promise<boolean>): Promise<void> =>
    transactWithRetries(network.reader, wallet, { call: () => call, isDone });

  return async () => {
    const before = await withRetries(() => countGames(network, player));
    const start = { ...factoryOf(network), functionName: 'createGame', args: [newNonce()], gas: MAX_TRANSACTION_GAS };
    await send(start, async () => (await countGames(network, player)) > before);
    const {
      games: [address],
      total,
    } = await withRetries(() => listNewestGames(network, player, { limit: 1 }));
    assert(address, 'The player has no game.');
    const game = { address, abi: gameAbi };
    const board = () => withRetries(() => readBoard(network, address, player));

    const rows: ScoredRow[] = [];
    const sent: string[] = [];
    while (rows.length < MAX_GUESSES && !rows.some(isWinning)) {
      const [word] = stillPossible(ANSWERS, rows);
      assert(word, 'No answer fits the colours.');
      const { handle } = (await board()).pad;
      const [value] = await withRetries(() => network.fhe.unseal(permit, [handle]));
      await send(guessCall(address, word, { handle, value }), async () => (await board()).rows.length > rows.length);
      const sealed = (await board()).rows[rows.length];
      if (!sealed) return false;
      sent.push(word);
      rows.push(...(await withRetries(() => unsealRows(network, permit, [sealed]))));
    }
    if (rows.some(isWinning)) {
      const result = (await board()).rows.at(-1)?.result;
      assert(result, 'The board has no rows.');
      const { signature } = await withRetries(() => network.fhe.decryptSigned(result, permit));
      await send({ ...game, functionName: 'claimWin', args: [rows.length - 1, signature] }, async () =>
        isClosed(await board()),
      );
    }
    // The word is revealed, and its deck goes back if it had one.
    for (const step of deckSteps(network, address)) await transactWithRetries(network.reader, wallet, step);
    const { value } = await withRetries(async () =>
      network.fhe.decryptSigned((await readGame(network, address)).word ?? '0x'),
    );
    const expected = sent.map((word) => ({ word, colours: score(decodeWord(Number(value)), word) }));
    return (
      total === before + 1 &&
      (await board()).rows.length === sent.length &&
      JSON.stringify(rows) === JSON.stringify(expected)
    );
  };
}
