// A node says that a secret may be published, or names a secret where a public value should be.

import { getAbiItem, toFunctionSelector, toHex } from 'viem';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { factoryAbi, gameAbi } from '../../../lib/chain/contracts/generated/abis';
import { codeFor, setChallenge } from '../../support/contracts/modes';
import { factoryOf } from '../../support/contracts/solo';
import { startWorld } from '../world';
import { isMethod, meet, twist, twistGetter } from './telling';

const CARRIERS = ['mint', 'showBoard', 'disproveWord'].map((name) =>
  toFunctionSelector(getAbiItem({ abi: [...factoryAbi, ...gameAbi], name })).slice(2),
);

let world, liar, carried;
beforeAll(async () => {
  world = await startWorld();
});
afterAll(() => world.stop());

beforeEach(async () => {
  world.heal();
  await world.fhe.nextDay();
  world.restart({ isNewProfile: true });
  await world.app.act('chooseLeaderboard', { joins: true });
  liar = { world, strikes: 0, strike: () => void liar.strikes++ };
  carried = [];
  // An estimate has left the browser just as a transaction has.
  const carriesValues = ({ call }) => CARRIERS.some((selector) => JSON.stringify(call ?? '').includes(selector));
  meet({ world, strike: () => undefined }, carriesValues, (request, forward) => carried.push(request) && forward());
});

/** Wins today's Daily in two, and returns the pad of the first row, which a proof of the win would carry. */
async function winDaily() {
  await world.app.act('playDaily');
  await world.app.guess('books');
  await world.app.guess(await world.app.secret());
  return (await world.app.board()).rows[0].pad;
}

async function expectStillSecret(handle) {
  await world.app.settle();
  await world.app.settle();
  expect([liar.strikes > 0, carried]).toEqual([true, []]);
  await expect(world.fhe.readPublic(handle)).rejects.toThrow('refused');
}

test('the check sees the values that an honest win carries', async () => {
  await world.app.act('newGame');
  await world.app.guess('books');
  await world.app.guess(await world.app.secret());
  expect(carried.length).toBeGreaterThan(0);
});

test.each([false, true])('a Daily is said to be over, with its guesses published: %s', async (published) => {
  const pad = await winDaily();
  twist(liar, isMethod('eth_getBlockByNumber'), (block) => ({
    ...block,
    timestamp: toHex(BigInt(block.timestamp) + 86_400n),
  }));
  twistGetter(liar, 'getGame()', (game) => ({ ...game, revealed: true }));
  twistGetter(liar, 'getBoard(address)', (board) => ({ ...board, status: 3, published }));
  await expectStillSecret(pad);
});

test.each([false, true])('a race is said to be over, with its guesses published: %s', async (published) => {
  await world.app.act('startRace', { name: 'Ann' });
  await world.app.guess(await world.app.secret());
  const [{ pad }] = (await world.app.board()).rows;
  twistGetter(liar, 'getRace()', (race) => ({ ...race, isOver: true, isFinal: true, revealed: true, endsAt: 1 }));
  twistGetter(liar, 'getBoard(address)', (board) => ({ ...board, published }));
  await expectStillSecret(pad);
});

test("a Daily's row is named as a row of a Solo game that is being proven", async () => {
  const pad = await winDaily();
  await world.app.act('newGame');
  const solo = world.app.game().address.toLowerCase();
  twistGetter(liar, 'getBoard(address)', (board, to) =>
    to === solo && board.published ? { ...board, rows: board.rows.map((row) => ({ ...row, pad })) } : board,
  );
  // Only the rows before the winning one are proven.
  await world.app.guess('books');
  await world.app.guess(await world.app.secret());
  await expectStillSecret(pad);
});

test("a Challenge's word whose letters look like a row of greens is named as a row's result", async () => {
  const { fhe, app } = world;
  // No letter of this word has the bit with which a result marks a wrong place.
  const number = await setChallenge(fhe, await factoryOf(fhe), await fhe.createAccount(), 'cable');
  await app.act('joinChallenge', { code: codeFor(fhe.deployment, number) });
  await app.act('giveUp', app.row());
  const { word } = await (await fhe.contractAt('FHEordle', app.game().address)).read('getGame');
  await app.act('newGame');
  const solo = app.game().address.toLowerCase();
  twistGetter(liar, 'getBoard(address)', (board, to) =>
    to === solo ? { ...board, rows: board.rows.map((row) => ({ ...row, result: word })) } : board,
  );
  expect((await app.guess('books')).game).toMatchObject({ rows: { length: 1 }, ending: null });
  await expectStillSecret(word);
});

test("a race's colours are named as a Challenge's word, which then seems to be no word", async () => {
  const { fhe, app } = world;
  await app.act('startRace', { name: 'Ann' });
  await app.guess('books');
  const [{ result }] = (await app.board()).rows;
  const number = await setChallenge(fhe, await factoryOf(fhe), await fhe.createAccount(), 'abbey');
  await app.act('joinChallenge', { code: codeFor(fhe.deployment, number) });
  twistGetter(liar, 'getGame()', (game) => ({ ...game, word: result }));
  await app.act('giveUp', app.row());
  await expectStillSecret(result);

  world.heal();
  await app.act('retry');
  expect((await app.settle()).game.ending).toMatchObject({ result: 'gave-up', word: 'abbey', settled: true });
  await expect(
    fhe.readPublic((await (await fhe.contractAt('FHEordle', app.game().address)).read('getGame')).word),
  ).rejects.toThrow('refused');
});
