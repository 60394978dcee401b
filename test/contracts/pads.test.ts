import { concat, encodeAbiParameters, keccak256, pad, parseAbiParameters, slice, zeroHash } from 'viem';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { queryOf } from '../../lib/game/query';
import { openBoard } from '../support/contracts/modes';
import { factoryOf, NONCE, startSolo } from '../support/contracts/solo';
import { revertOf, startFheChain, testHost } from '../support/fhe-chain';

let fhe, factory, stranger, board, game, player;
beforeAll(async () => {
  fhe = await startFheChain({ answers: ['crane'] });
  factory = await factoryOf(fhe);
  stranger = await fhe.createAccount();
});
beforeEach(async () => {
  board = await startSolo(fhe, factory);
  ({ game, player } = board);
});
afterAll(() => fhe.stop());

const padOf = async ({ read }) => (await read()).pad;

test('joining, guessing and asking each deal a pad that only its player can read', async () => {
  const steps = [() => board.created, () => board.guess('moist'), () => game.send(player, 'dealPad', 7)];
  const dealt = [];
  for (const step of steps) {
    await step();
    const { handle, nonce, number } = await padOf(board);
    dealt.push({ nonce, number });
    expect(await fhe.readByPermit(player, handle)).toBe(await fhe.readRaw(handle));
    await expect(fhe.readByPermit(stranger, handle)).rejects.toThrow(testHost.refusals.notAllowed);
    await expect(fhe.readPublic(handle)).rejects.toThrow(testHost.refusals.notPublic);
  }
  expect(dealt).toEqual([
    { nonce: NONCE, number: 1 },
    { nonce: NONCE, number: 2 },
    { nonce: 7, number: 3 },
  ]);
});

test('only a game has the factory draw a pad, so nobody can repeat a seed for themselves', async () => {
  expect(await revertOf(factory.send(stranger, 'drawPad', zeroHash, stranger.address, factory.address))).toBe(
    'NotServed',
  );
});

test("a guess is refused under a replaced pad, a used one and another board's", async () => {
  const replaced = await board.padQuery(queryOf('moist'));
  await game.send(player, 'dealPad', NONCE);
  expect(await revertOf(game.send(player, 'guessWord', ...replaced))).toBe('NotTheCurrentPad');

  const used = await board.padQuery(queryOf('books'));
  await board.guess('moist');
  expect(await revertOf(game.send(player, 'guessWord', ...used))).toBe('GuessAlreadySent');

  const other = await (await startSolo(fhe, factory, player)).padQuery(queryOf('books'));
  expect(await revertOf(game.send(player, 'guessWord', ...other))).toBe('NotTheCurrentPad');
  expect(await revertOf(game.send(player, 'guessWord', zeroHash, 0, NONCE))).toBe('NotTheCurrentPad');
  expect((await board.read()).rows).toHaveLength(1);
});

test("a fresh pad leaves the board's rows as they were", async () => {
  await board.guess('nanny');
  await game.send(player, 'dealPad', NONCE);
  await board.guess('crank');
  expect([await board.colours(0), await board.colours(1)]).toEqual(['.Y.G.', 'GGGG.']);
});

test('a board that takes no guess is dealt no pad', async () => {
  const deal = (account) => revertOf(game.send(account, 'dealPad', NONCE));
  expect(await deal(stranger)).toBe('NotAPlayer');
  for (let row = 0; row < 6; row++) await board.guess('moist');
  expect([await padOf(board), await deal(player)]).toMatchObject([{ handle: zeroHash, number: 6 }, 'NoGuessesLeft']);
  await game.send(player, 'giveUp');
  expect(await deal(player)).toBe('BoardFinished');
});

test('under one nonce, no two rows, requests, players or games get the same pad', async () => {
  const day = await fhe.today();
  const boards = [
    board,
    await startSolo(fhe, factory, player),
    await openBoard(fhe, factory, player, 'joinDaily', day),
    await openBoard(fhe, factory, stranger, 'joinDaily', day),
  ];
  const values = new Set();
  for (const each of boards) {
    const ask = () => each.game.send(each.player, 'dealPad', NONCE);
    for (const step of [() => undefined, ask, () => each.guess('moist'), ask]) {
      await step();
      values.add(await fhe.readRaw((await padOf(each)).handle));
    }
  }
  expect(values.size).toBe(16);
});

test.skipIf(process.env.TEST_HOST === 'fhevm')(
  "on CoFHE, a pad's handle follows from its documented seed",
  async () => {
    await board.guess('moist');
    await game.send(player, 'dealPad', 7);
    const seed = keccak256(
      encodeAbiParameters(parseAbiParameters('uint256, address, address, uint256, uint256, uint256'), [
        BigInt(fhe.deployment.chainId),
        game.address,
        player.address,
        1n,
        3n,
        7n,
      ]),
    );
    // This is how Fhenix's host 0.2.0 names a random `euint128`.
    const hash = keccak256(concat([seed, pad(factory.address), '0x1b']));
    const handle = concat([slice(hash, 0, 30), '0x0600']);
    expect([(await padOf(board)).handle, fhe.network.fhe.randomHandle(factory.address, seed)]).toEqual([
      handle,
      handle,
    ]);
  },
);
