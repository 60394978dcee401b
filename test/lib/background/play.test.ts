import { afterAll, afterEach, beforeAll, expect, test, vi } from 'vitest';
import { score } from '../../../lib/game/colours';
import { startBackground, startRanked } from '../../support/background';
import { factoryOf } from '../../support/contracts/solo';
import { startFheChain } from '../../support/fhe-chain';
import { memoryArea } from '../../support/memory-area';

/** In the dictionary, and never an answer. */
const MISSES = ['books', 'cakes', 'ducks', 'fists', 'hills', 'jumps'];

let fhe;
beforeAll(async () => {
  fhe = await startFheChain();
});
afterEach(() => vi.restoreAllMocks());
afterAll(() => fhe.stop());

async function playing(overrides) {
  const app = await startRanked(fhe, overrides);
  await app.act('newGame');
  return app;
}

const transactionsOf = (app) => fhe.chain.reader.getTransactionCount({ address: app.address() });

test('a new profile funds itself, signs its permit, wins, and has the win recorded', async () => {
  const app = await playing();
  const word = await app.secret();
  await app.guess('books');
  const view = await app.guess(word);
  expect(view.game.rows).toEqual(['books', word].map((guess) => ({ word: guess, colours: score(word, guess) })));
  expect(view.game.ending).toEqual({ result: 'won', word, counts: true, minted: true, settled: true });
  expect(await app.board()).toMatchObject({ status: 3, winningRow: 1 });

  await app.act('newGame');
  // It goes to the history once the chain can no longer take it back.
  expect(app.seat().games).toHaveLength(2);
  vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 5 * 60_000);
  await app.settle();
  expect([app.seat().games.length, app.data().history]).toMatchObject([1, [{ ending: { word } }]]);
});

test('six misses reveal the word', async () => {
  const app = await playing();
  for (const word of MISSES) await app.guess(word);
  expect(app.game().ending).toEqual({
    result: 'lost',
    word: await app.secret(),
    counts: true,
    minted: false,
    settled: true,
  });
});

test('giving up reveals the word', async () => {
  const app = await playing();
  expect((await app.act('giveUp', app.row())).game.ending).toEqual({
    result: 'gave-up',
    counts: true,
    minted: false,
    word: await app.secret(),
    settled: true,
  });
});

test('the view holds no key and no pad', async () => {
  const app = await playing();
  await app.guess('books');
  const { accounts, permits } = app.data();
  const view = JSON.stringify(app.platform.session.items.view);
  const { rows, pad } = await app.board();
  const pads = await Promise.all([rows[0].pad, pad.handle].map((handle) => fhe.readRaw(handle)));
  for (const secret of [
    accounts.list[0].privateKey.slice(2),
    permits.list[0].sealingKey.privateKey,
    ...pads.flatMap((value) => [value.toString(), value.toString(16)]),
  ]) {
    expect(view).not.toContain(secret);
  }
});

test('a bad request is refused, and spends no pad and no gas', async () => {
  const app = await playing();
  const before = [(await app.board()).pad, await transactionsOf(app)];
  await expect(app.guess('zzzzz')).rejects.toThrow('Not in the word list');
  await expect(app.guess('cat')).rejects.toThrow('Not enough letters');
  await expect(app.ask('guess', { word: 5 })).rejects.toThrow('expected string');
  await expect(app.ask('toString')).rejects.toThrow('does not know this request');
  await app.settle();
  expect([(await app.board()).pad, await transactionsOf(app)]).toEqual(before);
});

test('two views that send the same row make one guess, and two that start a game make one game', async () => {
  await (await factoryOf(fhe)).send(await fhe.createAccount(), 'stockWord');
  const app = startBackground(fhe);
  await Promise.all([app.act('newGame'), app.act('newGame')]);
  const results = await Promise.allSettled([app.guess('books'), app.guess('books')]);
  expect(results.map(({ status }) => status)).toEqual(['fulfilled', 'rejected']);
  expect([(await app.board()).rows.length, await transactionsOf(app)]).toEqual([1, 2]);
});

test('stopped at each write of a game, the background loses nothing and sends nothing twice', async () => {
  const [local, session] = [{}, memoryArea()];
  /** A run that dies at its second write, so that each run gets one step further. */
  function nextRun() {
    const area = memoryArea(local);
    const app = startBackground(fhe, { local: area, session });
    let writes = 0;
    area.beforeSet = () => {
      if (++writes > 1) throw new Error('The service worker stopped.');
    };
    return app;
  }
  async function runUntil(isDone) {
    for (let runs = 1; runs < 30; runs++) {
      const app = nextRun();
      if (isDone(await app.settle())) return runs;
    }
    throw new Error('The game never got there.');
  }
  const once = async (request) => {
    const app = nextRun();
    await app.background.ready;
    await request(app);
    await app.settle();
    return app;
  };

  await startRanked(fhe, { local: memoryArea(local), session });
  await once((app) => app.ask('newGame'));
  await runUntil(({ game }) => game.phase.name === 'guessing');
  await once((app) => app.ask('guess', { ...app.row(), word: 'books' }));
  expect(await runUntil(({ game }) => game.rows.length === 1)).toBeGreaterThan(3);
  await once(async (app) => app.ask('guess', { ...app.row(), word: await app.secret() }));
  await runUntil(({ game }) => game.ending?.settled);

  const app = await once(() => undefined);
  expect(app.game().rows.map(({ word }) => word)).toEqual(['books', await app.secret()]);
  // Earlier tests hold every deck, so three of the transactions are the steps of a draw.
  expect([(await app.board()).rows.length, await transactionsOf(app)]).toEqual([2, 10]);
});

test('a profile with the key alone rebuilds the board from the chain', async () => {
  const first = await playing();
  await first.guess('books');
  await first.guess('cakes');
  const second = startBackground(fhe);
  await second.settle();
  await second.change((state) => {
    state.accounts = first.data().accounts;
  });
  expect((await second.settle()).game.rows).toEqual(first.game().rows);
});

test.each([
  ['has expired', (permit) => Object.assign(permit, { expiration: 1 })],
  ['is refused by the network', (permit) => Object.assign(permit, { validatorId: permit.validatorId + 1 })],
])('a permit that %s is renewed, and the row is scored', async (_, spoil) => {
  const app = await playing();
  await app.guess('books');
  await app.change((state) => spoil(state.permits.list[0]));
  const view = await app.guess('cakes');
  expect([view.game.rows.length, view.trouble]).toEqual([2, null]);
  expect(app.data().permits.active).toEqual([app.data().permits.list[1].id]);
});

test.each(['unknown', 'computing'])('a handle that is %s is waited for, up to a limit', async (status) => {
  const app = await playing();
  vi.spyOn(fhe.evaluator, 'status').mockReturnValueOnce(status).mockReturnValueOnce(status).mockReturnValueOnce(status);
  expect((await app.guess('books')).game.rows).toHaveLength(1);

  vi.spyOn(fhe.evaluator, 'status').mockReturnValue(status);
  const [permit] = app.data().permits.list;
  await expect(fhe.network.fhe.unseal(permit, [(await app.board()).rows[0].result], 500)).rejects.toThrow(
    'has not seen or computed this value after 0.5 s',
  );
});
