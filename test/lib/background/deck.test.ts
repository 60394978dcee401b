import { afterEach, beforeEach, expect, onTestFinished, test } from 'vitest';
import { fillPool } from '../../../devnet/fill-pool';
import { poolCheck } from '../../../lib/doctor/pool-check';
import { startBackground } from '../../support/background';
import { factoryOf, startSolo } from '../../support/contracts/solo';
import { isSend, startFaultProxy } from '../../support/fault-proxy';
import { startFheChain } from '../../support/fhe-chain';

const DAY = 24 * 3600;

let fhe, factory, app;
beforeEach(async () => {
  fhe = await startFheChain({ answers: ['crane', 'robot'], decks: 1 });
  factory = await factoryOf(fhe);
  app = startBackground(fhe);
});
afterEach(() => fhe.stop());

const holdsDeck = (player = app) => factory.read('holdsDeck', player.game().address);
const describePool = () => poolCheck.run({ network: fhe.network });

test.each([
  ['given up', () => app.act('giveUp', app.row())],
  ['won', async () => app.guess(await app.secret())],
  [
    'lost',
    async () => {
      for (const word of ['books', 'cakes', 'ducks', 'fight', 'jumpy', 'vivid']) await app.guess(word);
    },
  ],
])("a player's first game borrows a deck, and gives it back once it is %s", async (_, end) => {
  await app.act('newGame');
  expect(await holdsDeck()).toBe(true);
  await end();
  expect({ holds: await holdsDeck(), settled: app.game().ending.settled }).toEqual({ holds: false, settled: true });
  await app.act('newGame');
  expect(await holdsDeck()).toBe(true);
});

test('a deck whose return the chain takes back is given back again, although the board is unchanged', async () => {
  const rpc = (method, ...params) => fhe.chain.provider.request({ method, params });
  const proxy = await startFaultProxy(fhe.deployment);
  onTestFinished(() => proxy.close());
  let beforeLastSend;
  proxy.intercept = async (request, forward) => {
    if (isSend(request)) beforeLastSend = await rpc('evm_snapshot');
    return forward();
  };
  app = startBackground(fhe, { devnetUrl: `${proxy.url}/player/rpc` });
  await app.act('newGame');
  await app.act('giveUp', app.row());

  await rpc('evm_revert', beforeLastSend);
  // A chain that is only shorter would be taken for a node that lags.
  await fhe.travel(10);
  expect(await holdsDeck()).toBe(true);
  await app.settle();
  expect({ holds: await holdsDeck(), settled: app.game().ending.settled }).toEqual({ holds: false, settled: true });
});

test("a Daily keeps its deck all day, and a winner's extension gives it back after midnight", async () => {
  await fhe.nextDay();
  await app.act('chooseLeaderboard', { joins: true });
  await app.act('playDaily');
  await app.guess(await app.secret());
  expect(await holdsDeck()).toBe(true);
  await fhe.nextDay();
  await app.settle();
  expect({ holds: await holdsDeck(), minted: app.game().ending.minted }).toEqual({ holds: false, minted: true });
});

test('a start recovers an abandoned deck, and its last player is told that their game is practice', async () => {
  await app.act('newGame');
  await app.guess('books');
  expect(await describePool()).toEqual({
    status: 'warning',
    detail: expect.stringMatching(/^0 of 1 decks.* 0 can be/),
  });
  await fhe.travel(6 * DAY);
  expect((await describePool()).detail).toContain('0 can be recovered');
  await fhe.travel(DAY + 3600);
  expect(await describePool()).toEqual({ status: 'ok', detail: expect.stringMatching(/^0 of 1 decks.* 1 can be/) });

  const newcomer = startBackground(fhe);
  await newcomer.act('newGame');
  expect({ newcomer: await holdsDeck(newcomer), absent: await holdsDeck() }).toEqual({ newcomer: true, absent: false });
  expect(await app.settle()).toMatchObject({
    game: { isRecovered: true, ending: null },
    notices: [expect.stringContaining('its word is now public')],
  });
  const { game, trouble } = await app.guess(await app.secret());
  expect({ ending: game.ending, trouble }).toMatchObject({
    ending: { result: 'won', counts: false, minted: false, settled: true },
    trouble: null,
  });
});

test('with every deck in use, a start makes a plain draw and takes no deck from a game that is being played', async () => {
  const { game } = await startSolo(fhe, factory);
  const { trouble } = await app.act('newGame');
  expect({ trouble, holds: await holdsDeck(), other: (await game.read('getGame')).revealed }).toEqual({
    trouble: null,
    holds: false,
    other: false,
  });
});

test('an abandoned game keeps its deck, and counts, for as long as a game that is over has one to give', async () => {
  await fillPool(await fhe.createAccount(), factory.address, 2);
  await app.act('newGame');
  await fhe.travel(8 * DAY);
  const over = await startSolo(fhe, factory);
  await over.game.send(over.player, 'giveUp');
  await fhe.travel(3600);

  const newcomer = startBackground(fhe);
  await newcomer.act('newGame');
  expect([await holdsDeck(newcomer), await holdsDeck()]).toEqual([true, true]);
  expect((await app.guess(await app.secret())).game.ending).toMatchObject({ result: 'won', counts: true });
});
