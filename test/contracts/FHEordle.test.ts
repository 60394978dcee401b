import { encodeFunctionData, zeroAddress } from 'viem';
import { generatePrivateKey, sign } from 'viem/accounts';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { deployPlan, planGame, sendAtOnce } from '../../lib/deploy/deploy-game';
import { queryOf } from '../../lib/game/query';
import { decodeWord } from '../../lib/game/word';
import { guessProofs } from '../support/contracts/modes';
import { factoryOf, NONCE, startSolo } from '../support/contracts/solo';
import { revertOf, startFheChain, testHost } from '../support/fhe-chain';

const Status = { None: 0, Playing: 1, Full: 2, Won: 3, GaveUp: 4 };

let fhe, factory, stranger, board, game, player;
beforeAll(async () => {
  fhe = await startFheChain();
  factory = await factoryOf(fhe, ['crane']);
  stranger = await fhe.createAccount();
});
beforeEach(async () => {
  await factory.send(stranger, 'stockWord');
  board = await startSolo(fhe, factory);
  ({ game, player } = board);
});
afterAll(() => fhe.stop());

const status = async () => (await game.read('getBoard', player.address)).status;

async function miss(times) {
  for (let row = 0; row < times; row++) await board.guess('moist');
}

async function win() {
  await board.guess('crane');
  await game.send(player, 'claimWin', 0, await board.signedColours(0));
}

describe('the secret', () => {
  test('is granted to its game and the scorer alone, and a player is granted just their pads and results', async () => {
    const { grantsOf } = testHost;
    const readers = [player.address, await factory.read('showcase')];
    const shown = (handle) => readers.map((account) => ({ handle: BigInt(handle), account }));
    const guessed = await board.guess('moist');
    const { rows, pad } = await board.read();

    const atStart = grantsOf(board.created);
    expect(atStart.slice(0, 3).map(({ account }) => account)).toEqual([
      game.address,
      await factory.read('scorer'),
      game.address,
    ]);
    expect(atStart.slice(3)).toEqual(shown(rows[0].pad));
    expect(grantsOf(guessed)).toEqual([rows[0].result, pad.handle].flatMap(shown));
  });

  test('cannot be read during the game, with a permit or without', async () => {
    await miss(5);
    for (const handle of [await game.read('getWordId'), (await game.read('getGame')).word]) {
      await expect(fhe.readByPermit(player, handle)).rejects.toThrow(testHost.refusals.notAllowed);
      await expect(fhe.readPublic(handle)).rejects.toThrow(testHost.refusals.notPublic);
    }
  });

  test('is not lent to a contract that creates the game, even within that transaction', async () => {
    const wallet = await fhe.deploy(player, 'SmartAccount');
    await factory.send(stranger, 'stockWord');

    const create = encodeFunctionData({ abi: factory.abi, functionName: 'createGame', args: [NONCE] });
    // On fhEVM a random handle follows from the block's time too.
    const { timestamp } = await fhe.chain.reader.getBlock({ blockTag: 'pending' });
    const fixTime = () =>
      fhe.chain.provider.request({ method: 'evm_setNextBlockTimestamp', params: [Number(timestamp) + 60] });
    async function drawWord() {
      await fixTime();
      await wallet.send(player, 'execute', [factory.address], [create]);
      const [address] = await factory.read('gamesOf', wallet.address, 0, 1);
      return (await (await fhe.contractAt('FHEordle', address)).read('getGame')).word;
    }
    // A rehearsal shows which handle the next draw will have.
    const snapshot = await fhe.chain.provider.request({ method: 'evm_snapshot' });
    const word = await drawWord();
    await fhe.chain.provider.request({ method: 'evm_revert', params: [snapshot] });

    await fixTime();
    const take = testHost.grant(word, player.address);
    // The attempt is not mined, so the draw below is in the very block that it was tried in.
    const attempt = fhe.chain.reader.simulateContract({
      ...wallet,
      functionName: 'execute',
      args: [
        [factory.address, take.to],
        [create, take.data],
      ],
      account: player.address,
      blockTag: 'pending',
    });
    expect(await revertOf(attempt)).toBe(testHost.refusals.notHolder);
    expect(await drawWord()).toBe(word);
  });

  test('cannot be drawn again', async () => {
    const { terms, index, word } = await game.read('getGame');
    expect(await revertOf(game.send(player, 'initialize', terms, index, word))).toBe('NotFactory');
    expect(await revertOf(game.send(stranger, 'join', stranger.address, NONCE))).toBe('NotFactory');
  });
});

describe('guessWord', () => {
  test('gives a row that only the player can open', async () => {
    await board.guess('nanny');
    expect([(await board.row(0)).word, await board.colours(0)]).toEqual(['nanny', '.Y.G.']);
    const [{ pad, result }] = (await board.read()).rows;
    expect(await game.read('getGuess', player.address, 0)).toBe(result);
    for (const handle of [pad, result]) {
      await expect(fhe.readByPermit(stranger, handle)).rejects.toThrow(testHost.refusals.notAllowed);
      await expect(fhe.readPublic(handle)).rejects.toThrow(testHost.refusals.notPublic);
    }
  });

  test('refuses a seventh guess', async () => {
    await miss(6);
    expect(await status()).toBe(Status.Full);
    expect(await revertOf(board.guess('crane'))).toBe('NoGuessesLeft');
  });

  test('refuses another account', async () => {
    expect(await revertOf(board.guess('crane', stranger))).toBe('NotAPlayer');
  });

  test('refuses the same bytes twice, so a retry costs no row', async () => {
    const args = await board.padQuery(queryOf('moist'));
    await game.send(player, 'guessWord', ...args);
    expect(await revertOf(game.send(player, 'guessWord', ...args))).toBe('GuessAlreadySent');
  });

  test('lists the block of each event', async () => {
    const sent = [board.created, await board.guess('moist'), await game.send(player, 'giveUp')];
    const revealed = await game.send(stranger, 'revealWord');
    expect([await game.read('getBlocks', player.address), await game.read('getBlocks', zeroAddress)]).toEqual(
      [sent, [revealed]].map((receipts) => receipts.map(({ blockNumber }) => Number(blockNumber))),
    );
  });

  test.each([
    ['a win', win],
    ['giving up', () => game.send(player, 'giveUp')],
  ])('is refused after %s, and so is giveUp', async (_, end) => {
    await end();
    expect(await revertOf(board.guess('crane'))).toBe('BoardFinished');
    expect(await revertOf(game.send(player, 'giveUp'))).toBe('BoardFinished');
  });

  test('has no row before it is guessed', async () => {
    expect(await revertOf(game.read('getGuess', player.address, 0))).toBe('NoSuchRow');
  });
});

describe('claimWin', () => {
  test('takes the sixth row, even after the reveal', async () => {
    await miss(5);
    await board.guess('crane');
    await game.send(player, 'revealWord');
    await game.send(player, 'claimWin', 5, await board.signedColours(5));
    expect(await game.read('getBoard', player.address)).toMatchObject({ status: Status.Won, winningRow: 5 });
  });

  test('refuses the true decryption of a row that did not win', async () => {
    await board.guess('crank');
    expect(await revertOf(game.send(player, 'claimWin', 0, await board.signedColours(0)))).toBe('InvalidDecryption');
  });

  test('refuses a forged or malformed signature', async () => {
    await board.guess('crane');
    const hash = await game.read('getGuess', player.address, 0);
    for (const signature of [
      await sign({ hash, privateKey: generatePrivateKey(), to: 'hex' }),
      '0x',
      `0x${'00'.repeat(65)}`,
    ]) {
      expect(await revertOf(game.send(player, 'claimWin', 0, signature))).toBe('InvalidDecryption');
    }
  });

  test('refuses a decryption that was used before, here or in another game', async () => {
    await win();
    const signature = await board.signedColours(0);
    expect(await revertOf(game.send(player, 'claimWin', 0, signature))).toBe('BoardFinished');

    const next = await startSolo(fhe, factory, player);
    await next.guess('crane');
    expect(await revertOf(next.game.send(player, 'claimWin', 0, signature))).toBe('InvalidDecryption');
  });

  test('refuses another account, and a player who gave up', async () => {
    await board.guess('crane');
    const signature = await board.signedColours(0);
    expect(await revertOf(game.send(stranger, 'claimWin', 0, signature))).toBe('NotAPlayer');
    await game.send(player, 'giveUp');
    expect(await revertOf(game.send(player, 'claimWin', 0, signature))).toBe('BoardFinished');
  });
});

describe('revealWord', () => {
  test('is refused while a guess is left, whoever asks', async () => {
    await miss(5);
    expect(await revertOf(game.send(player, 'revealWord'))).toBe('BoardNotFinished');
    expect(await revertOf(game.send(stranger, 'revealWord'))).toBe('BoardNotFinished');
  });

  test.each([
    ['a win', win],
    ['six guesses', () => miss(6)],
    ['giving up', () => game.send(player, 'giveUp')],
  ])('makes the word and its index public after %s', async (_, end) => {
    await end();
    await game.send(player, 'revealWord');
    const { index, word, revealed } = await game.read('getGame');
    expect([await fhe.readPublic(index), decodeWord(Number(await fhe.readPublic(word))), revealed]).toEqual([
      0n,
      'crane',
      true,
    ]);
    expect(await revertOf(game.send(player, 'revealWord'))).toBe('AlreadyRevealed');
  });
});

test("a factory whose deployer left out the game's contract makes no game", async () => {
  const plan = planGame(stranger, { answers: ['crane'], relayer: zeroAddress });
  const sender = sendAtOnce(stranger);
  const create = (creation, salt) => (creation === plan.contracts.game ? undefined : sender.create(creation, salt));
  const { factory: address } = await deployPlan(stranger, plan, { ...sender, create });
  const incomplete = await fhe.contractAt('FHEordleFactory', address);
  expect(await revertOf(incomplete.send(stranger, 'createGame', NONCE))).toBe('NoGameContract');
});

test('a Solo game lists its one player, in pages', async () => {
  const pages = await Promise.all(
    [
      [0, 9],
      [0, 0],
      [1, 9],
    ].map((page) => game.read('getPlayers', ...page)),
  );
  expect(pages).toEqual([[player.address], [], []]);
});

test('a move that is estimated in the block of the start takes no more gas in a later one', async () => {
  const call = { ...game, functionName: 'giveUp', account: player.address, blockNumber: board.created.blockNumber };
  const estimate = await fhe.chain.reader.estimateContractGas(call);
  expect((await game.send(player, 'giveUp')).gasUsed).toBeLessThanOrEqual(estimate);
});

test('a board with all ten events lists each one', async () => {
  const receipts = [board.created];
  for (const word of [...Array(5).fill('moist'), 'crane']) receipts.push(await board.guess(word));
  receipts.push(await game.send(player, 'claimWin', 5, await board.signedColours(5)));
  await game.send(player, 'revealWord');
  receipts.push(await game.send(player, 'publishGuesses'));
  receipts.push(await factory.send(player, 'mint', game.address, await guessProofs(fhe, board)));
  expect(await game.read('getBlocks', player.address)).toEqual(receipts.map(({ blockNumber }) => Number(blockNumber)));
  expect(await game.read('getBlocks', stranger.address)).toEqual([]);
});

test('the factory lists games by player, in pages', async () => {
  const second = await startSolo(fhe, factory, player);
  expect(await factory.read('gameCount', player.address)).toBe(2n);
  expect(await factory.read('gamesOf', player.address, 0, 10)).toEqual([game.address, second.game.address]);
  expect(await factory.read('gamesOf', player.address, 1, 1)).toEqual([second.game.address]);
  expect(await factory.read('gamesOf', player.address, 9, 1)).toEqual([]);
  expect([await factory.read('isGame', game.address), await factory.read('isGame', factory.address)]).toEqual([
    true,
    false,
  ]);
});
