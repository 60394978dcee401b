import fc from 'fast-check';
import { zeroAddress } from 'viem';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { CIRCUITS } from '../../lib/chain/contracts/blueprint';
import { LEAVES_PER_BUCKET, lanesOf, layoutOf } from '../../lib/chain/contracts/table-layout';
import { ANSWERS } from '../../lib/game/generated/answers';
import { decodeWord } from '../../lib/game/word';
import { openBoard } from '../support/contracts/modes';
import { factoryOf, replayable, startSolo } from '../support/contracts/solo';
import { revertOf, startFheChain, testHost } from '../support/fhe-chain';

/** Three buckets, the last of them short. */
const FEW = ANSWERS.filter((_, index) => index % 10 === 0).toReversed();

/** A host whose transactions have no room for decks deals none. */
const deckTest = test.runIf(testHost.hasDecks);

let fhe;
beforeAll(async () => {
  fhe = await startFheChain();
});
afterAll(() => fhe.stop());

async function finish({ game, player }) {
  await game.send(player, 'giveUp');
  await game.send(player, 'revealWord');
}

async function lastIndexOf(factory, { address }) {
  const last = await fhe.contractAt('FHEordle', await factory.read('deckGame', address));
  return fhe.network.fhe.decryptSigned((await last.read('getGame')).index);
}

async function startNext(factory, player) {
  const board = await openBoard(fhe, factory, player, 'createNextGame', await lastIndexOf(factory, player));
  return { ...board, created: board.opened };
}

/** The tasks that some handles depend on, in order. */
function tasksBehind(tasks, handles) {
  const needed = new Set(handles);
  for (const { result, operands = [] } of tasks.toReversed())
    if (needed.has(result)) for (const operand of operands) needed.add(operand);
  return tasks.filter(({ result }) => needed.has(result));
}

const randomsIn = (tasks) => tasks.filter(({ operation }) => operation === 'random').map(({ result }) => result);

function bucketsOf(answers) {
  let first = 0;
  return layoutOf(answers).formats.map(({ width }) => {
    const size = Math.min(LEAVES_PER_BUCKET * lanesOf(width), answers.length - first);
    first += size;
    return { first: first - size, size };
  });
}

/** The random value that a circuit turns into `index`, out of `bound`. */
const RANDOM_FOR = { leanest: (index) => index, fastest: (index, bound) => Math.ceil((index * 2 ** 32) / bound) };

deckTest.each([
  ['leanest', ANSWERS, 11],
  ['leanest', ANSWERS, 3],
  ['fastest', FEW, 10],
])(
  'by the %s circuits, every index is drawn exactly as often, with its own word, case %#',
  async (circuits, answers, games) => {
    const factory = await factoryOf(fhe, answers === ANSWERS ? undefined : answers, CIRCUITS[circuits]);
    let board = await startSolo(fhe, factory);
    const tasks = [];
    for (let game = 2; game <= games; game++) {
      await finish(board);
      board = await startNext(factory, board.player);
      tasks.push(...(await fhe.tasksOf(board.created)));
    }
    const { index, word } = await board.game.read('getGame');
    const behind = tasksBehind(tasks, [index, word]);
    const [run, randoms] = [await replayable(fhe, behind), randomsIn(behind)];
    const draw = (choice, within, bound) => {
      const values = run(
        Object.fromEntries(
          randoms.map((handle) => [
            handle,
            BigInt(
              handle === chooser ? RANDOM_FOR[circuits](choice, answers.length) : RANDOM_FOR[circuits](within, bound),
            ),
          ]),
        ),
      );
      return [Number(values.get(index)), decodeWord(Number(values.get(word)))];
    };

    // One random value chooses a part of the list, and another a word in that part. Each part is a bucket that has
    // a card, but for the first, which is all the buckets that have none.

    const buckets = bucketsOf(answers);
    const bare = Math.max(1, buckets.length - (randoms.length - 2));
    const parts = [{ first: 0, size: buckets[bare]?.first }, ...buckets.slice(bare)];
    const [condition] = behind.findLast(({ operation }) => operation === 'select').operands;
    const [chooser] = randomsIn(tasksBehind(behind, [condition]));
    expect(bare > 1).toBe(games === 3);
    for (const { first, size } of parts) {
      const own = answers.slice(first, first + size).map((answer, at) => [first + at, answer]);
      // Every choice within the part reaches the part, and every value within it reaches its own word.
      expect(own.map((_, at) => draw(first + at, size - 1 - at, size))).toEqual(own.toReversed());
    }
  },
);

deckTest('a start from the deck needs the last game revealed, and its true index', async () => {
  const factory = await factoryOf(fhe, FEW);
  const board = await startSolo(fhe, factory);
  const start = (player, index) => revertOf(factory.send(player, 'createNextGame', index));
  expect(await start(await fhe.createAccount(), { value: 0n, signature: '0x' })).toBe('NoLastGame');
  expect(await start(board.player, { value: 0n, signature: '0x' })).toBe('NotRevealed');
  await finish(board);
  const index = await lastIndexOf(factory, board.player);
  expect(await start(board.player, { ...index, value: index.value ^ 1n })).toBe('InvalidDecryption');
  const next = await startNext(factory, board.player);
  expect(await start(board.player, index)).toBe('NotRevealed');

  const made = (await fhe.tasksOf(next.created)).map(({ result }) => result);
  const grants = testHost
    .grantsOf(next.created)
    .filter(({ handle }) => made.some((each) => BigInt(each) === BigInt(handle)));
  const contracts = [next.game.address, await factory.read('answers'), await factory.read('scorer')];
  expect(grants.length).toBeGreaterThan(2);
  expect(grants.filter(({ account }) => !contracts.includes(account))).toEqual([]);
});

test.skipIf(testHost.hasDecks)('with no decks, a player never has a game to go on from', async () => {
  const factory = await factoryOf(fhe, FEW);
  const board = await startSolo(fhe, factory);
  await finish(board);
  expect(await revertOf(factory.send(board.player, 'createNextGame', { value: 0n, signature: '0x' }))).toBe(
    'NoLastGame',
  );
});

deckTest('in any order of calls, no two games can draw the same card, and nobody is ever blocked', async () => {
  const factory = await factoryOf(fhe, FEW);
  const actions = fc.constantFrom(
    'createGame',
    'createNextGame',
    'createNextGame',
    'finish',
    'finish',
    'finish',
    'stockWord',
  );
  const steps = fc.array(fc.tuple(fc.integer({ min: 0, max: 1 }), actions), { minLength: 24, maxLength: 24 });
  let fromDecks = 0;
  await fc.assert(
    fc.asyncProperty(steps, async (calls) => {
      const players = [await fhe.createAccount(), await fhe.createAccount()];
      const [tasks, games] = [[], []];
      for (const [who, action] of calls) {
        const player = players[who];
        const open = games.filter((game) => game.player === player && game.isLive);
        if (action === 'stockWord') await factory.send(player, action);
        else if (action === 'finish') {
          if (open[0]) await finish(Object.assign(open[0], { isLive: false }));
        } else {
          const last = await factory.read('deckGame', player.address);
          const canUseDeck = last !== zeroAddress && !open.some(({ game }) => game.address === last);
          const isNext = action === 'createNextGame' && canUseDeck;
          const board = await (isNext ? startNext(factory, player) : startSolo(fhe, factory, player));
          tasks.push(...(await fhe.tasksOf(board.created)));
          const handles = await board.game.read('getGame');
          const index = Number(await fhe.readRaw(handles.index));
          expect(decodeWord(Number(await fhe.readRaw(handles.word)))).toBe(FEW[index]);

          // What a word depends on may be shared only with a finished game of the same player, which did not show it.
          const randoms = randomsIn(tasksBehind(tasks, [handles.word]));
          const sharers = games.filter((game) => game.randoms.some((random) => randoms.includes(random)));
          expect(sharers.filter((game) => game.isLive || game.player !== player)).toEqual([]);
          const shown = games.flatMap((game) => game.shown);
          expect(randoms.filter((random) => shown.includes(random))).toEqual([]);
          games.push({ ...board, isLive: true, randoms, shown: await shownBy(tasks, handles, randoms) });
          if (randoms.length > 1) fromDecks++;
        }
      }
    }),
    { numRuns: 6, endOnFailure: true },
  );
  expect(fromDecks).toBeGreaterThan(5);
});

/** The random values that a game's index gives away: those that, if they were others, would move it. */
async function shownBy(tasks, { index }, randoms) {
  const run = await replayable(fhe, tasksBehind(tasks, [index]));
  const drawn = await fhe.readRaw(index);
  const shown = [];
  for (const random of randoms)
    if (run({ [random]: (await fhe.readRaw(random)) ^ 1n }).get(index) !== drawn) shown.push(random);
  return shown;
}
