import fc from 'fast-check';
import { BaseError, zeroAddress } from 'viem';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { ANSWERS } from '../../lib/game/generated/answers';
import { decodeWord } from '../../lib/game/word';
import { guessProofs, openBoard, win } from '../support/contracts/modes';
import {
  decidingRandomsIn,
  factoryWithPool,
  finish,
  randomsIn,
  returnDeck,
  signedIndexOf,
  tasksBehind,
  tasksSince,
} from '../support/contracts/pool';
import { replayable } from '../support/contracts/replay';
import { startSolo } from '../support/contracts/solo';
import { revertOf, startFheChain, testHost } from '../support/fhe-chain';

const WEEK = 7 * 24 * 3600;

/** These make a deck of six piles under two levels, which takes two steps. */
const FEW = ANSWERS.filter((_, index) => index % 10 === 0).toReversed();

let fhe, stranger;
beforeAll(async () => {
  fhe = await startFheChain({ decks: 0 });
  stranger = await fhe.createAccount();
});
afterAll(() => fhe.stop());

const freeDecks = async (factory) => (await factory.read('getPool')).free;
const deckOf = ({ events }) => events.find(({ eventName }) => eventName === 'DeckLent')?.args.deck;
const wordOf = async ({ game }) => decodeWord(Number(await fhe.readRaw((await game.read('getGame')).word)));

test('a deck joins the pool with its last step, whoever sends each', async () => {
  const factory = await factoryWithPool(fhe, FEW, 0);
  await factory.send(stranger, 'makeDeck');
  expect(await factory.read('getPool')).toMatchObject({ decks: 0, free: 0, steps: 1 });
  expect(deckOf((await startSolo(fhe, factory)).created)).toBeUndefined();
  await factory.send(await fhe.createAccount(), 'makeDeck');
  expect(await factory.read('getPool')).toMatchObject({ decks: 1, free: 1, steps: 2, starts: 1 });
});

test('a start takes the deck that has been free the longest, then the stock, and then makes a plain draw', async () => {
  const factory = await factoryWithPool(fhe, FEW, 2);
  await factory.send(stranger, 'stockWord');
  const sourceOf = ({ created, drawn }) => deckOf(created) ?? (drawn.length > 0 ? 'draw' : 'stock');
  const boards = [];
  while (boards.length < 4) boards.push(await startSolo(fhe, factory));
  expect(boards.map(sourceOf)).toEqual([1, 2, 'stock', 'draw']);
  expect((await factory.read('getLoans', 0, 9)).map(({ game }) => game)).toEqual(
    boards.slice(0, 2).map(({ game }) => game.address),
  );

  for (const board of [boards[1], boards[0]]) {
    await finish(board);
    await returnDeck(fhe, factory, board.game, stranger);
  }
  expect(await factory.read('getLoans', 1, 9)).toEqual([{ game: zeroAddress, revealableAt: 0n }]);
  const daily = await openBoard(fhe, factory, stranger, 'joinDaily', await fhe.today());
  expect([deckOf(daily.opened), deckOf((await startSolo(fhe, factory)).created)]).toEqual([2, 1]);
});

test("a deck comes back once, after the reveal, and only for its own game's true index", async () => {
  const factory = await factoryWithPool(fhe, FEW, 1);
  const board = await startSolo(fhe, factory);
  const other = await startSolo(fhe, factory);
  const refusalOf = (game, index) => revertOf(factory.send(stranger, 'returnDeck', game.address, index));
  await finish(other);
  const othersIndex = await signedIndexOf(fhe, other.game);
  expect(await refusalOf(other.game, othersIndex)).toBe('NoDeckHeld');
  expect(await refusalOf(board.game, othersIndex)).toBe('NotRevealed');

  await finish(board);
  const index = await signedIndexOf(fhe, board.game);
  expect(await refusalOf(board.game, othersIndex)).toBe('InvalidDecryption');
  for (const value of [index.value ^ 1n, index.value + 2n ** 16n])
    expect(await refusalOf(board.game, { ...index, value })).toBe('InvalidDecryption');
  await factory.send(stranger, 'returnDeck', board.game.address, index);
  expect(await refusalOf(board.game, index)).toBe('NoDeckHeld');
  expect(await freeDecks(factory)).toBe(1);
});

test('whoever makes or deals a deck is granted nothing, and only the table keeps its cards', async () => {
  const factory = await factoryWithPool(fhe, FEW, 0);
  const receipts = [await factory.send(stranger, 'makeDeck'), await factory.send(stranger, 'makeDeck')];
  const board = await startSolo(fhe, factory, stranger);
  await finish(board);
  receipts.push(await returnDeck(fhe, factory, board.game, stranger));
  const holders = receipts.flatMap(testHost.grantsOf).map(({ account }) => account);
  expect(new Set(holders)).toEqual(new Set([await factory.read('answers')]));

  const next = await startSolo(fhe, factory, stranger);
  const [{ handle: lastCard }] = testHost.grantsOf(receipts.at(-1)).slice(-1);
  for (const handle of [lastCard, (await next.game.read('getGame')).word]) {
    await expect(fhe.readByPermit(stranger, handle)).rejects.toThrow(testHost.refusals.notAllowed);
    await expect(fhe.readPublic(handle)).rejects.toThrow(testHost.refusals.notPublic);
  }
});

describe('an abandoned Solo game', () => {
  const reveal = ({ game }) => game.send(stranger, 'revealWord');
  const mint = async (factory, board) =>
    factory.send(board.player, 'mint', board.game.address, await guessProofs(fhe, board));

  test('can be revealed a week after its last move, and no later guess earns a win', async () => {
    const factory = await factoryWithPool(fhe, ['crane'], 1);
    const board = await startSolo(fhe, factory);
    await fhe.travel(WEEK - 600);
    await board.guess('books');
    await fhe.travel(WEEK - 600);
    expect(await revertOf(reveal(board))).toBe('BoardNotFinished');
    await fhe.travel(600);
    await reveal(board);
    await win(board, 'crane');
    await returnDeck(fhe, factory, board.game, stranger);
    expect(await board.game.read('getBoard', board.player.address)).toMatchObject({ countingRows: 1, winningRow: 1 });
    expect(await revertOf(mint(factory, board))).toBe('WinDoesNotCount');
  });

  test('still counts until someone reveals it, and keeps a win that was made before that', async () => {
    const factory = await factoryWithPool(fhe, ['crane'], 1);
    const board = await startSolo(fhe, factory);
    await fhe.travel(3 * WEEK);
    await board.guess('crane');
    await fhe.travel(WEEK);
    await reveal(board);
    await board.game.send(board.player, 'claimWin', 0, await board.signedColours(0));
    await mint(factory, board);
    expect(await factory.read('gamesWon', board.player.address)).toBe(1n);
  });

  test('stays secret for good if it holds no deck', async () => {
    const board = await startSolo(fhe, await factoryWithPool(fhe, ['crane'], 0));
    await fhe.travel(400 * WEEK);
    expect(await revertOf(reveal(board))).toBe('BoardNotFinished');
  });
});

test('in any order of calls, no open game shares a secret with another or with a word that was shown', async () => {
  const firstBlock = await fhe.chain.reader.getBlockNumber();
  const players = [await fhe.createAccount(), await fhe.createAccount(), await fhe.createAccount()];
  const actions = [
    'solo',
    'solo',
    'solo',
    'daily',
    'finish',
    'finish',
    'reveal',
    'return',
    'return',
    'wait',
    'stock',
    'make',
  ];
  const steps = fc.array(fc.tuple(fc.nat(2), fc.constantFrom(...actions), fc.nat(9)), { minLength: 30, maxLength: 30 });
  let reusedDecks = 0;

  async function play(calls) {
    const factory = await factoryWithPool(fhe, FEW, 2);
    const games = [];
    async function start(player, ...call) {
      const board = await openBoard(fhe, factory, player, ...call);
      if (games.some(({ game }) => game.address === board.game.address)) return;
      const { index, word } = await board.game.read('getGame');
      expect(await wordOf(board)).toBe(FEW[Number(await fhe.readRaw(index))]);

      const tasks = tasksBehind(await tasksSince(fhe, firstBlock), [index, word]);
      const values = (await replayable(fhe, tasks))({});
      const randoms = randomsIn(tasks);
      for (const other of games) {
        const isOpen = !(await other.game.read('getGame')).revealed;
        expect(randoms.filter((random) => (isOpen ? other.randoms : other.shown).includes(random))).toEqual([]);
      }
      if (games.some((other) => other.randoms.some((random) => randoms.includes(random)))) reusedDecks++;
      const shown = decidingRandomsIn(tasks)([index, word], values);
      games.push({ ...board, randoms, shown });
    }

    /** A game that is not revealed has no signed index, so the caller offers another game's. */
    async function offeredIndex(game) {
      for (const candidate of [game, ...games.map((board) => board.game)])
        if ((await candidate.read('getGame')).revealed) return signedIndexOf(fhe, candidate);
      return { value: 0n, signature: '0x' };
    }

    for (const [who, action, pick] of calls) {
      const player = players[who];
      const holders = (await factory.read('getLoans', 0, 9)).map(({ game }) => game);
      const holding = games.filter(({ game }) => holders.includes(game.address));
      const target = holding[pick % holding.length];
      const act = {
        solo: () => start(player, 'createGame'),
        daily: async () => start(player, 'joinDaily', await fhe.today()),
        finish: () => target && finish(target),
        reveal: () => target?.game.send(player, 'revealWord'),
        return: async () =>
          target && factory.send(player, 'returnDeck', target.game.address, await offeredIndex(target.game)),
        wait: () => fhe.travel(WEEK),
        stock: () => factory.send(player, 'stockWord'),
        make: () => factory.send(player, 'makeDeck'),
      }[action];
      await Promise.resolve(act()).catch((error) => {
        const mayBeRefused = action !== 'solo' && error instanceof BaseError && /reverted/.test(error.shortMessage);
        if (!mayBeRefused) throw error;
      });
      const { decks, free } = await factory.read('getPool');
      const held = (await factory.read('getLoans', 0, 99)).filter(({ game }) => game !== zeroAddress);
      expect(new Set(held.map(({ game }) => game)).size).toBe(decks - free);
    }
  }

  const roundTrip = [
    'solo',
    'solo',
    'finish',
    'return',
    'daily',
    'wait',
    'reveal',
    'return',
    'solo',
    'finish',
    'return',
    'solo',
  ];
  await fc.assert(fc.asyncProperty(steps, play), {
    numRuns: 5,
    examples: [[roundTrip.map((action) => [0, action, 0])]],
    endOnFailure: true,
  });
  expect(reusedDecks).toBeGreaterThan(2);
});
