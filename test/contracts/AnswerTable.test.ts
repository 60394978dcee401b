import { afterAll, beforeAll, expect, test } from 'vitest';
import { CIRCUITS } from '../../lib/chain/contracts/blueprint';
import { layoutOf, listHash } from '../../lib/chain/contracts/table-layout';
import { ANSWERS } from '../../lib/game/generated/answers';
import { decodeWord } from '../../lib/game/word';
import { openBoard } from '../support/contracts/modes';
import { randomsIn, tasksBehind, tasksSince } from '../support/contracts/pool';
import { replayable } from '../support/contracts/replay';
import { factoryOf, startSolo } from '../support/contracts/solo';
import { revertOf, startFheChain, testHost } from '../support/fhe-chain';

let fhe;
beforeAll(async () => {
  fhe = await startFheChain({ decks: 0 });
});
afterAll(() => fhe.stop());

/** What a real draw would have given for any random value. */
async function drawAsFunction(answers, circuits = undefined) {
  const { game, created } = await startSolo(fhe, await factoryOf(fhe, answers, circuits));
  const { index, word } = await game.read('getGame');
  const tasks = tasksBehind(await tasksSince(fhe, created.blockNumber), [index, word]);
  const run = await replayable(fhe, tasks);
  const randoms = randomsIn(tasks);
  expect(randoms).toHaveLength(1);
  return (random) => {
    const values = run({ [randoms[0]]: BigInt(random) });
    return [Number(values.get(index)), decodeWord(Number(values.get(word)))];
  };
}

test('every answer is reached by its own index, and large random values wrap around the list', async () => {
  const draw = await drawAsFunction(undefined);
  expect(ANSWERS.map((_, index) => draw(index))).toEqual([...ANSWERS.entries()]);
  for (const random of [BigInt(ANSWERS.length), 2n ** 32n + 7n, 2n ** 64n - 1n]) {
    const index = Number(random % BigInt(ANSWERS.length));
    expect(draw(random)).toEqual([index, ANSWERS[index]]);
  }
});

test.each([1, 5, 16, 17, 33, 230])('a list of %i words is drawn from evenly', async (length) => {
  const answers = ANSWERS.slice(0, length);
  const draw = await drawAsFunction(answers);
  expect(Array.from({ length: 2 * length }, (_, random) => draw(random)[1])).toEqual([...answers, ...answers]);
});

test.each([1, 5, 6, 21, ANSWERS.length])(
  'the fast draw gives each of %i words an equal share of 32 bits',
  async (length) => {
    const answers = ANSWERS.slice(0, length);
    const draw = await drawAsFunction(answers, CIRCUITS.fastest);
    const firstOf = (index) => Math.ceil((index * 2 ** 32) / length);
    expect(answers.map((_, index) => draw(firstOf(index)))).toEqual([...answers.entries()]);
    expect(answers.map((_, index) => draw(firstOf(index + 1) - 1)[0])).toEqual([...answers.keys()]);
  },
);

test('words drawn ahead are taken once each, oldest first, and are closed to whoever drew them', async () => {
  const [factory, drawer] = [await factoryOf(fhe, ANSWERS.slice(0, 40)), await fhe.createAccount()];
  const stock = async () =>
    (await factory.send(drawer, 'stockWord')).events.find(({ eventName }) => eventName === 'WordStocked').args.word;
  const stocked = [await stock(), await stock()];
  expect(await factory.read('wordsInStock')).toBe(2n);
  await expect(fhe.readByPermit(drawer, stocked[0])).rejects.toThrow(testHost.refusals.notAllowed);

  const solo = await startSolo(fhe, factory, drawer);
  expect(randomsIn(await fhe.tasksOf(solo.created))).toEqual([(await solo.read()).pad.handle]);
  const daily = await openBoard(fhe, factory, drawer, 'joinDaily', await fhe.today());
  const drawn = await startSolo(fhe, factory, drawer);
  const words = await Promise.all([solo, daily, drawn].map(async ({ game }) => (await game.read('getGame')).word));
  expect([words.slice(0, 2), new Set(words).size, await factory.read('wordsInStock')]).toEqual([stocked, 3, 0n]);
  await expect(fhe.readByPermit(drawer, stocked[0])).rejects.toThrow(testHost.refusals.notAllowed);
  await solo.guess(decodeWord(Number(await fhe.readRaw(stocked[0]))));
  expect(await solo.colours(0)).toBe('GGGGG');
});

test('games draw different words, each the answer at its index', async () => {
  const factory = await factoryOf(fhe);
  const words = new Set();
  for (let games = 0; games < 4; games++) {
    const { index, word } = await (await startSolo(fhe, factory)).game.read('getGame');
    const drawn = decodeWord(Number(await fhe.readRaw(word)));
    expect(drawn).toBe(ANSWERS[Number(await fhe.readRaw(index))]);
    words.add(drawn);
  }
  expect(words.size).toBeGreaterThan(1);
});

test('listHash commits to the published list', async () => {
  const hashOf = (answers) => listHash(layoutOf(answers).leaves);
  const table = await fhe.contractAt('AnswerTable', fhe.deployment.contracts.answerTable);
  expect(await table.read('listHash')).toBe(hashOf(ANSWERS));
  expect(hashOf(ANSWERS.toReversed())).not.toBe(hashOf(ANSWERS));
});

test('only its loader loads a table, in order, and not past its end', async () => {
  const [deployer, stranger] = [await fhe.createAccount(), await fhe.createAccount()];
  const {
    formats,
    leaves: [first, second],
  } = layoutOf(ANSWERS.slice(0, 2));
  const table = await fhe.deploy(stranger, 'AnswerTable', 2, formats, deployer.address);
  expect(await revertOf(table.send(stranger, 'load', 0, [first]))).toBe('NotLoader');
  await table.send(deployer, 'load', 0, [first]);
  expect(await revertOf(table.send(deployer, 'load', 0, [first]))).toBe('UnexpectedOffset');
  expect(await revertOf(table.send(stranger, 'draw'))).toBe('TableIncomplete');
  await table.send(deployer, 'load', 1, [second]);
  expect(await revertOf(table.send(deployer, 'load', 2, [second]))).toBe('TooManyLeaves');
});

test('a list in no helpful order is drawn from evenly too', async () => {
  const answers = ANSWERS.filter((_, index) => index % 9 === 0).toReversed();
  const draw = await drawAsFunction(answers);
  expect(answers.map((_, index) => draw(index)[1])).toEqual(answers);
});
