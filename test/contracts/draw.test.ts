// A game that starts when no word is ready.

import { encodeFunctionData } from 'viem';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { ANSWERS } from '../../lib/game/generated/answers';
import { secretOf } from '../support/background';
import { factoryWithPool, finish, randomsIn, signedIndexOf, tasksSince } from '../support/contracts/pool';
import { boardOf, factoryOf, finishDraw, NONCE, startSolo } from '../support/contracts/solo';
import { revertOf, startFheChain, testHost } from '../support/fhe-chain';

let fhe, factory, stranger;
beforeAll(async () => {
  fhe = await startFheChain({ decks: 0 });
  [factory, stranger] = [await factoryOf(fhe), await fhe.createAccount()];
});
afterAll(() => fhe.stop());

async function startWithoutWord(on = factory) {
  const player = await fhe.createAccount();
  const created = await on.send(player, 'createGame', NONCE);
  const { game } = created.events.find(({ eventName }) => eventName === 'GameCreated').args;
  return { ...boardOf(fhe, await fhe.contractAt('FHEordle', game), player), created };
}

test('takes no move until anyone has sent the three steps, of which only the first draws anything', async () => {
  const { game, player, guess, colours, created } = await startWithoutWord();
  expect(await factory.read('getDraw', game.address)).toMatchObject({ stepsLeft: 3, steps: 3 });
  await factory.send(stranger, 'drawWord', game.address, 3);
  const second = await factory.send(player, 'drawWord', game.address, 2);
  expect([await revertOf(guess('books')), await revertOf(game.send(player, 'giveUp'))]).toEqual(
    Array(2).fill('WordNotSubmitted'),
  );

  await factory.send(stranger, 'drawWord', game.address, 1);
  expect(randomsIn(await tasksSince(fhe, created.blockNumber + 1n))).toHaveLength(1);
  expect(randomsIn(await tasksSince(fhe, second.blockNumber))).toEqual([]);
  const word = await secretOf(fhe, game.address);
  expect(word).toBe(ANSWERS[await fhe.readRaw(await game.read('getWordId'))]);
  await guess(word);
  expect(await colours(0)).toBe('GGGGG');
});

test('a step that is repeated, early or for a game that has its word does nothing', async () => {
  const { game } = await startWithoutWord();
  const logsOf = async (stepsLeft) => (await factory.send(stranger, 'drawWord', game.address, stepsLeft)).logs.length;
  expect([await logsOf(2), (await logsOf(3)) > 0, await logsOf(3)]).toEqual([0, true, 0]);
  await finishDraw(factory, game.address, stranger);
  const before = await game.read('getGame');
  expect([await logsOf(3), await logsOf(1), await logsOf(0)]).toEqual([0, 0, 0]);
  expect(await game.read('getGame')).toEqual(before);
  expect(await revertOf(game.send(stranger, 'takeWord', before.index, before.word))).toBe('NotFactory');
});

test("whoever sends a step is granted nothing, and cannot go on with the factory's draw as their own", async () => {
  const { game } = await startWithoutWord();
  const table = await fhe.contractAt('AnswerTable', await factory.read('answers'));
  const receipts = [await factory.send(stranger, 'drawWord', game.address, 3)];
  const own = await table.send(stranger, 'drawStep', game.address);
  expect(randomsIn(await fhe.tasksOf(own))).toHaveLength(1);
  receipts.push(...(await finishDraw(factory, game.address, stranger)));

  const grants = receipts.flatMap(testHost.grantsOf);
  expect(new Set(grants.map(({ account }) => account))).toEqual(
    new Set([table.address, game.address, await factory.read('scorer')]),
  );
  for (const { handle } of grants) await expect(fhe.readPublic(handle)).rejects.toThrow(testHost.refusals.notPublic);
});

test('the contract that sends the last step is not lent the word, even within that transaction', async () => {
  const small = await factoryWithPool(fhe, ANSWERS.slice(0, 230), 0);
  const { game } = await startWithoutWord(small);
  const wallet = await fhe.deploy(stranger, 'SmartAccount');
  const step = encodeFunctionData({ abi: factory.abi, functionName: 'drawWord', args: [game.address, 1] });
  const rpc = (method, ...params) => fhe.chain.provider.request({ method, params });
  const time = Number((await fhe.chain.reader.getBlock({ blockTag: 'pending' })).timestamp) + 60;

  // A rehearsal shows which handle the word will have.
  const snapshot = await rpc('evm_snapshot');
  await rpc('evm_setNextBlockTimestamp', time);
  await wallet.send(stranger, 'execute', [small.address], [step]);
  const { word } = await game.read('getGame');
  await rpc('evm_revert', snapshot);

  await rpc('evm_setNextBlockTimestamp', time);
  const take = testHost.grant(word, stranger.address);
  const args = [
    [small.address, take.to],
    [step, take.data],
  ];
  const attempt = { ...wallet, functionName: 'execute', args, account: stranger.address, blockTag: 'pending' };
  await expect(fhe.chain.reader.simulateContract(attempt)).rejects.toThrow('reverted');
  await wallet.send(stranger, 'execute', [small.address], [step]);
  expect((await game.read('getGame')).word).toBe(word);
});

test('a Daily whose day ends before its draw cannot be revealed until it has a word', async () => {
  const day = await fhe.nextDay();
  await factory.send(stranger, 'joinDaily', day, NONCE);
  const game = await fhe.contractAt('FHEordle', await factory.read('dailyGame', day));
  await fhe.nextDay();
  expect(await revertOf(game.send(stranger, 'revealWord'))).toBe('WordNotSubmitted');
  await finishDraw(factory, game.address, stranger);
  await game.send(stranger, 'revealWord');
});

test('a start with no word takes less gas than one with a deck, and only the first of a crowd is alone', async () => {
  const pooled = await factoryWithPool(fhe, ['books', 'crane'], 1);
  const { created } = await startSolo(fhe, pooled);
  const crowd = [await startWithoutWord(pooled), await startWithoutWord(pooled)];
  await fhe.travel(60);
  const later = await startWithoutWord(pooled);
  expect(crowd[0].created.gasUsed).toBeLessThan(created.gasUsed);
  const draws = await Promise.all([...crowd, later].map(({ game }) => pooled.read('getDraw', game.address)));
  expect(draws.map(({ isAlone }) => isAlone)).toEqual([true, false, true]);
});

test("a revealed game's deck is passed to a game that has no word, but never to one whose draw has begun", async () => {
  const pooled = await factoryWithPool(fhe, ANSWERS, 1);
  const holder = await startSolo(fhe, pooled);
  const [begun, waiting] = [await startWithoutWord(pooled), await startWithoutWord(pooled)];
  await pooled.send(stranger, 'drawWord', begun.game.address, 3);
  await finish(holder);
  const index = await signedIndexOf(fhe, holder.game);
  const pass = ({ game }) => pooled.send(stranger, 'passDeck', holder.game.address, index, game.address);
  expect([await revertOf(pass(begun)), await revertOf(pass(holder))]).toEqual(Array(2).fill('DrawHasBegun'));

  await pass(waiting);
  expect(await pooled.read('getLoans', 0, 9)).toMatchObject([{ game: waiting.game.address }]);
  expect(await pooled.read('getDraw', waiting.game.address)).toMatchObject({ stepsLeft: 0 });
  expect(await secretOf(fhe, waiting.game.address)).toBe(
    ANSWERS[await fhe.readRaw(await waiting.game.read('getWordId'))],
  );
  expect(await revertOf(pass(waiting))).toBe('DrawHasBegun');
});
