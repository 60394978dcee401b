// These tests take the tasks that the contracts really ordered, and run them again with every value of their random
// inputs that matters. So they prove the chance of each word, and do not sample it.

import { afterAll, beforeAll, expect, test } from 'vitest';
import { CIRCUITS } from '../../lib/chain/contracts/blueprint';
import { layoutOf } from '../../lib/chain/contracts/table-layout';
import { typeOfHandle } from '../../lib/fhe/handle';
import { ANSWERS } from '../../lib/game/generated/answers';
import { decodeWord } from '../../lib/game/word';
import { decidingRandomsIn, randomsIn, tasksBehind, tasksSince } from '../support/contracts/pool';
import { replayable } from '../support/contracts/replay';
import { factoryOf } from '../support/contracts/solo';
import { revertOf, startFheChain } from '../support/fhe-chain';

/** These make three buckets, of which the last is short. */
const FEW = ANSWERS.filter((_, index) => index % 10 === 0).toReversed();

let fhe, account;
beforeAll(async () => {
  fhe = await startFheChain({ decks: 0 });
  account = await fhe.createAccount();
});
afterAll(() => fhe.stop());

/** Makes a deck. `draw` deals again along an index's path, and returns the new word's handles and the tasks so far. */
async function makeDeck(answers, circuits) {
  const factory = await factoryOf(fhe, answers === ANSWERS ? undefined : answers, CIRCUITS[circuits]);
  const table = await fhe.contractAt('AnswerTable', await factory.read('answers'));
  const dealer = await fhe.deploy(account, 'Dealer');
  const firstBlock = await fhe.chain.reader.getBlockNumber();
  for (let steps = await table.read('stepsPerDeck'); steps > 0; steps--)
    await dealer.send(account, 'dealDeck', table.address);
  const tasks = await tasksSince(fhe, firstBlock);
  async function draw(index) {
    const receipt = await dealer.send(account, 'dealAndDraw', table.address, index);
    const added = await fhe.tasksOf(receipt);
    tasks.push(...added);
    const handles = receipt.events.find(({ eventName }) => eventName === 'Drawn').args;
    return { ...handles, tasks: tasksBehind(tasks, [handles.index, handles.word]), added };
  }
  return { table, dealer, draw };
}

/**
 * Cuts the range of a random value into the cases that its readers can tell apart. Each case has its chance, and the
 * values at both of its ends.
 */
async function casesOf(tasks, random) {
  const readersOf = (handle) => tasks.filter(({ operands }) => operands?.includes(handle));
  const constantOf = ({ operands }) => fhe.readRaw(operands[1]);
  const range = typeOfHandle(random) === 'uint64' ? 2n ** 64n : 2n ** 32n;
  const between = (starts) =>
    starts.map((start, at) => {
      const end = starts[at + 1] ?? range;
      return { chance: Number(end - start) / Number(range), values: [start, end - 1n] };
    });
  const readers = readersOf(random);
  if (readers.every(({ operation }) => operation === 'lt'))
    return between([0n, ...(await Promise.all(readers.map(constantOf)))]);

  expect(readers).toHaveLength(1);
  const isRemainder = readers[0].operation === 'rem';
  const size = await constantOf(isRemainder ? readers[0] : readersOf(readers[0].result)[0]);
  const numbers = Array.from({ length: Number(size) }, (_, number) => BigInt(number));
  if (!isRemainder) return between(numbers.map((number) => (number * range + size - 1n) / size));
  return numbers.map((number) => {
    const count = (range - number + size - 1n) / size;
    return { chance: Number(count) / Number(range), values: [number, number + (count - 1n) * size] };
  });
}

/**
 * Lists each way in which a draw can come out, with its chance and the random values that decide it. It fixes one
 * random value at a time, from the root down, until no other has a say.
 */
async function outcomesOf({ index, word, tasks }) {
  const cases = new Map();
  for (const random of randomsIn(tasks)) cases.set(random, await casesOf(tasks, random));
  const run = await replayable(fhe, tasks);
  const order = randomsIn(tasks);
  const decidingRandoms = decidingRandomsIn(tasks);
  const outcomes = [];
  function explore(fixed, chance) {
    const [low, high] = [0, 1].map((end) =>
      run(Object.fromEntries(Object.entries(fixed).map(([random, values]) => [random, values[end]]))),
    );
    const deciding = decidingRandoms([index, word], low);
    // A parent is always dealt after its children, so the newest random value is the highest in the tree.
    const next = order.findLast((random) => deciding.includes(random) && !(random in fixed));
    if (next) {
      for (const each of cases.get(next)) explore({ ...fixed, [next]: each.values }, chance * each.chance);
      return;
    }
    const resultOf = (values) => ({ index: Number(values.get(index)), word: decodeWord(Number(values.get(word))) });
    expect(resultOf(high)).toEqual(resultOf(low));
    outcomes.push({ ...resultOf(low), chance, randoms: Object.keys(fixed) });
  }
  explore({}, 1);
  return outcomes.toSorted((a, b) => a.index - b.index);
}

/** The most by which rounding may move a word's chance, as a share of that chance. `docs/security.md` states both. */
const MAX_BIAS = { leanest: 2 ** -28, fastest: 2 ** -25 };

function expectUniform(outcomes, answers, maxBias) {
  expect(outcomes.map(({ index, word }) => [index, word])).toEqual([...answers.entries()]);
  const bias = Math.max(...outcomes.map(({ chance }) => Math.abs(chance * answers.length - 1)));
  expect(bias).toBeLessThan(maxBias);
}

test.each(Object.keys(CIRCUITS))(
  'by the %s circuits, a deck gives each answer the same chance, and every reveal is dealt over exactly',
  async (circuits) => {
    const { draw } = await makeDeck(ANSWERS, circuits);
    let last = await draw(0);
    const outcomes = await outcomesOf(last);
    expectUniform(outcomes, ANSWERS, MAX_BIAS[circuits]);

    // Words that are decided by the same random values share a pile.
    const piles = new Map();
    for (const outcome of outcomes)
      piles.set(`${outcome.randoms}`, [...(piles.get(`${outcome.randoms}`) ?? []), outcome]);
    // The table knows each index's pile, and deals by the pile alone. So two words of each pile stand for all of it.
    const finder = await fhe.deploy(account, 'PileFinder', ANSWERS.length, layoutOf(ANSWERS).formats);
    const pileOf = [
      ...(await finder.read('pilesByIndex', 0, 1000)),
      ...(await finder.read('pilesByIndex', 1000, ANSWERS.length)),
    ];
    expect([...piles.values()].map((pile) => [...new Set(pile.map(({ index }) => pileOf[index]))])).toEqual(
      Array.from({ length: 32 }, (_, pile) => [pile]),
    );
    // Each random value is followed as it is replaced, by its place in the tree.
    const current = new Map(randomsIn(last.tasks).map((random) => [random, random]));
    for (const { index, randoms } of [...piles.values()].flatMap((pile) => [pile[0], pile.at(-1)])) {
      const next = await draw(index);
      const kept = randomsIn(next.tasks);
      const dropped = randomsIn(last.tasks).filter((random) => !kept.includes(random));
      expect(dropped.toSorted(), `index ${index}`).toEqual(randoms.map((random) => current.get(random)).toSorted());
      const fresh = randomsIn(next.added).toReversed();
      for (const [depth, random] of randoms.entries()) current.set(random, fresh[depth]);
      last = next;
    }
    // Every card has now been dealt again, so this proves those tasks too.
    expectUniform(await outcomesOf(last), ANSWERS, MAX_BIAS[circuits]);
  },
);

test.each([1, 2, 3, 16, 17, 33, 177, 178, FEW.length])('a deck over %i words is uniform too', async (length) => {
  const answers = (length === FEW.length ? FEW : ANSWERS).slice(0, length);
  const { draw } = await makeDeck(answers, 'leanest');
  // A pile may hold a single word here, whose chance then bears the whole of one rounding.
  expectUniform(await outcomesOf(await draw(length - 1)), answers, 2 * length * 2 ** -32);
});

test("a deck is its keeper's own, and gives no word until it is complete", async () => {
  const { table, dealer } = await makeDeck(FEW, 'leanest');
  expect(await revertOf(table.send(account, 'drawFromDeck', 0))).toBe('DeckIncomplete');
  await table.send(account, 'dealDeck', 0);
  expect(await revertOf(table.send(account, 'dealAgain', 0, 0))).toBe('DeckIncomplete');
  expect(await revertOf(dealer.send(account, 'dealAndDraw', table.address, FEW.length))).toBe('NoSuchIndex');
  expect(await fhe.tasksOf(await dealer.send(account, 'dealDeck', table.address))).toEqual([]);
});
