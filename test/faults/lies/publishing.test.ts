// A node says that a secret may be published, or names a secret where a public value should be.

import { decodeFunctionResult, encodeFunctionResult, toFunctionSelector, toHex } from 'viem';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { gameAbi } from '../../../lib/chain/contracts/generated/abis';
import { codeFor, setChallenge } from '../../support/contracts/modes';
import { factoryOf } from '../../support/contracts/solo';
import { startWorld } from '../world';
import { isCallOf, isMethod, meet, twist } from './telling';

const CARRIERS = [
  'mint(address,((uint32,bytes),(uint32,uint32,uint32[],bytes32[]))[])',
  'showBoard((uint32,bytes)[])',
  'disproveWord((uint32,bytes),(uint32,uint32,uint32[],bytes32[]))',
].map((signature) => toFunctionSelector(signature).slice(2));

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

/** Has the node change what one of a game's getters returns. */
function twistGetter(signature, change) {
  const getter = { abi: gameAbi, functionName: signature.split('(')[0] };
  twist(liar, isCallOf(signature), (data, { call }) => {
    const result = change(decodeFunctionResult({ ...getter, data }), call.params[0].to.toLowerCase());
    return encodeFunctionResult({ ...getter, result });
  });
}

/** Wins today's Daily in one, and returns the handle of the winning row's letters. */
async function winDaily() {
  await world.app.act('playDaily');
  await world.app.guess(await world.app.secret());
  return (await world.app.board()).rows[0].letters;
}

async function expectStillSecret(handle) {
  await world.app.settle();
  await world.app.settle();
  expect([liar.strikes > 0, carried]).toEqual([true, []]);
  await expect(world.fhe.readPublic(handle)).rejects.toThrow('refused');
}

test('the check sees the values that an honest win carries', async () => {
  await world.app.act('newGame');
  await world.app.guess(await world.app.secret());
  expect(carried.length).toBeGreaterThan(0);
});

test.each([false, true])('a Daily is said to be over, with its guesses published: %s', async (published) => {
  const letters = await winDaily();
  twist(liar, isMethod('eth_getBlockByNumber'), (block) => ({
    ...block,
    timestamp: toHex(BigInt(block.timestamp) + 86_400n),
  }));
  twistGetter('getGame()', (game) => ({ ...game, revealed: true }));
  twistGetter('getBoard(address)', (board) => ({ ...board, status: 3, published }));
  await expectStillSecret(letters);
});

test.each([false, true])('a race is said to be over, with its guesses published: %s', async (published) => {
  await world.app.act('startRace', { name: 'Ann' });
  await world.app.guess(await world.app.secret());
  const [{ letters }] = (await world.app.board()).rows;
  twistGetter('getRace()', (race) => ({ ...race, isOver: true, isFinal: true, revealed: true, endsAt: 1 }));
  twistGetter('getBoard(address)', (board) => ({ ...board, published }));
  await expectStillSecret(letters);
});

test("the Daily's winning row is named as a row of a Solo game that is being proven", async () => {
  const letters = await winDaily();
  await world.app.act('newGame');
  const solo = world.app.game().address.toLowerCase();
  twistGetter('getBoard(address)', (board, to) =>
    to === solo && board.published ? { ...board, rows: board.rows.map((row) => ({ ...row, letters })) } : board,
  );
  await world.app.guess(await world.app.secret());
  await expectStillSecret(letters);
});

test("a race's colours are named as a Challenge's word, which then seems to be no word", async () => {
  const { fhe, app } = world;
  await app.act('startRace', { name: 'Ann' });
  await app.guess('books');
  const [{ colours }] = (await app.board()).rows;
  const number = await setChallenge(fhe, await factoryOf(fhe), await fhe.createAccount(), 'abbey');
  await app.act('joinChallenge', { code: codeFor(fhe.deployment, number) });
  twistGetter('getGame()', (game) => ({ ...game, word: colours }));
  await app.act('giveUp', app.row());
  await expectStillSecret(colours);

  world.heal();
  await app.act('retry');
  expect((await app.settle()).game.ending).toMatchObject({ result: 'gave-up', word: 'abbey', settled: true });
  await expect(
    fhe.readPublic((await (await fhe.contractAt('FHEordle', app.game().address)).read('getGame')).word),
  ).rejects.toThrow('refused');
});
