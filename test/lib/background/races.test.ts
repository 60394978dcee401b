import { afterAll, afterEach, beforeAll, expect, test, vi } from 'vitest';
import { newSecret, RACE_SECRET_BYTES } from '../../../lib/chain/contracts/ticket';
import { DEFAULT_RACE_SECONDS } from '../../../lib/game/race';
import { writeRaceInvitation } from '../../../lib/networks/invitation';
import { describeTransaction } from '../../../lib/wording/events';
import { startBackground } from '../../support/background';
import { giveUp, joinRace } from '../../support/contracts/races';
import { factoryOf } from '../../support/contracts/solo';
import { isSend, startFaultProxy } from '../../support/fault-proxy';
import { startFheChain } from '../../support/fhe-chain';
import { requestsOfTick } from '../../support/ticks';

let fhe, factory, proxy;
beforeAll(async () => {
  // On cofhe-v2, races are played with the TaskManager moved and its allow-list on. No other host reads this.
  vi.stubEnv('DEVNET_COFHE_NETWORK', 'mainnet');
  fhe = await startFheChain();
  factory = await factoryOf(fhe);
  proxy = await startFaultProxy(fhe.deployment);
});
afterEach(() => {
  proxy.intercept = (_, forward) => forward();
  vi.useRealTimers();
});
afterAll(() => Promise.all([proxy.close(), fhe.stop()]));

async function started(overrides) {
  const app = startBackground(fhe, overrides);
  await app.settle();
  return app;
}

const behindProxy = () => started({ devnetUrl: `${proxy.url}/player/rpc` });
const standingsOf = (app) => app.game().race.standings;
const current = (app) => ({ game: app.game().id });
const addRival = (app) => joinRace(fhe, factory, app.game().race.entry.secret);

/** Starts a race in a profile, and returns its invitation. */
async function startRace(app, terms = {}) {
  await app.act('startRace', { name: 'Ann', ...terms });
  return app.ask('writeRaceInvitation', current(app));
}

/** Runs `work` just before the next transaction that goes through the proxy reaches the chain. */
function beforeNextSend(work) {
  let isDue = true;
  proxy.intercept = async (request, forward) => {
    if (isDue && isSend(request)) {
      isDue = false;
      await work();
    }
    return forward();
  };
}

test('two friends race in turn, and the end needs no click: the word, the ranking, the boards and the deck', async () => {
  const resumeEvery = vi.fn();
  let ann = await started({ resumeEvery });
  const text = await startRace(ann);
  const { address } = ann.game();
  const word = await ann.secret();
  await ann.guess('books');
  const waiting = await ann.guess(word);
  expect({ view: waiting, wakesEvery: resumeEvery.mock.lastCall }).toMatchObject({
    view: { mode: 'challenge', game: { ending: { result: 'won', counts: false, settled: false } }, trouble: null },
    wakesEvery: [2],
  });
  expect(JSON.stringify(waiting)).not.toContain(ann.game().race.entry.secret.slice(2));

  const bob = await started();
  expect(await bob.ask('joinChallenge', { code: text })).toMatchObject({ racers: [{ name: 'Ann', rowCount: 2 }] });
  await bob.act('joinRace', { text, name: 'Bob' });
  await bob.guess('cakes');
  await fhe.travel(1);
  await bob.act('giveUp', bob.row());
  expect({ ending: bob.game().ending, holdsDeck: await factory.read('holdsDeck', address) }).toMatchObject({
    ending: { result: 'gave-up', word, counts: false, settled: true },
    holdsDeck: false,
  });

  // Ann's browser was closed all the while.
  ann = await started({ local: ann.platform.local });
  await bob.settle();
  expect(standingsOf(bob)).toEqual(standingsOf(ann));
  expect({
    ending: ann.game().ending,
    ...standingsOf(ann),
    won: await factory.read('gamesWon', ann.address()),
  }).toMatchObject({
    ending: { settled: true, minted: false },
    racers: [
      { name: 'Ann', win: { guesses: 2, place: 1 }, shown: ['books', word] },
      { name: 'Bob', win: null, shown: ['cakes'] },
    ],
    won: 0n,
  });

  const { games } = await ann.ask('listHistory', { page: 0 });
  const verified = await ann.ask('verifyGame', { game: address });
  expect({ games, verified, statistics: (await ann.ask('readStatistics')).race }).toMatchObject({
    games: [{ mode: 'race', word, outcome: { result: 'won' }, standings: { isOver: true } }],
    verified: { word, rows: ann.game().rows.map(({ colours }) => ({ expected: colours })) },
    statistics: { played: 1 },
  });
  expect(verified.transactions.map(describeTransaction)).toEqual([
    'Board opened',
    'Guess 1',
    'Guess 2',
    'Win claimed',
    'Word revealed',
    'Guesses published',
    'Board shown',
  ]);

  // Both choose Rematch at once, and meet in one race.
  await Promise.all([ann, bob].map((app) => app.ask('joinRematch', current(app))));
  for (const app of [ann, bob, ann, bob]) expect(await app.settle()).toMatchObject({ notices: [] });
  expect({
    bob: bob.game().address,
    names: standingsOf(ann)
      .racers.map(({ name }) => name)
      .sort(),
  }).toEqual({
    bob: ann.game().address,
    names: ['Ann', 'Bob'],
  });
  expect(await ann.ask('listOtherRaces')).toMatchObject([{ address }]);
  expect((await ann.act('showRace', { address })).game).toMatchObject({ address, rows: { length: 2 } });
});

test('giving up shows no word until the deadline, which a rival who walked away cannot put off', async () => {
  const [ann, bob] = [await started(), await started()];
  await bob.act('joinRace', { text: await startRace(ann), name: 'Bob' });
  await bob.guess('books');
  await ann.act('giveUp', ann.row());
  expect({
    ending: ann.game().ending,
    verified: await ann.ask('verifyGame', { game: ann.game().address }),
  }).toMatchObject({
    ending: { word: null, settled: false },
    verified: { word: null },
  });

  await fhe.travel(DEFAULT_RACE_SECONDS);
  const word = await ann.secret();
  expect((await ann.settle()).game.ending).toMatchObject({ word, settled: true });
  expect((await bob.settle()).game.ending).toMatchObject({ result: 'out-of-time', word, settled: true });
  await expect(bob.guess('cakes')).rejects.toThrow('Time ran out');
});

test('the racer who moved last reveals the word, and the next does it only when that turn has passed', async () => {
  const ann = await started();
  await startRace(ann);
  const rival = await addRival(ann);
  await ann.act('giveUp', ann.row());
  await fhe.travel(1);
  await giveUp(rival);
  expect((await ann.settle()).game).toMatchObject({ race: { standings: { isOver: true, revealed: false } } });
  await fhe.travel(20);
  expect((await ann.settle()).game.ending).toMatchObject({ word: await ann.secret(), settled: true });
});

test('a guess that is mined after the deadline ends the board, with no error to click away', async () => {
  const ann = await behindProxy();
  await startRace(ann);
  beforeNextSend(() => fhe.travel(DEFAULT_RACE_SECONDS));
  expect(await ann.guess('books')).toMatchObject({
    game: { rows: [], move: null, ending: { result: 'out-of-time', settled: true } },
    notices: ['Not played: BOOKS. Time ran out.'],
    trouble: null,
  });
});

test('a guess that is entered after the deadline is not sent, and the player is told why', async () => {
  const ann = await started();
  await startRace(ann);
  await fhe.travel(DEFAULT_RACE_SECONDS);
  expect(await ann.guess('books')).toMatchObject({ game: { rows: [] }, notices: ['Not played: BOOKS. Time ran out.'] });
});

test('a rival who solved the word first and left before claiming it still comes first', async () => {
  const ann = await behindProxy();
  await startRace(ann);
  const word = await ann.secret();
  await (await addRival(ann)).guess(word);
  for (const guess of ['books', 'cakes', word]) await ann.guess(guess);
  await fhe.travel(DEFAULT_RACE_SECONDS);
  const placesShown = new Set();
  proxy.intercept = (_, forward) => {
    if (standingsOf(ann).isFinal) placesShown.add(standingsOf(ann).racers[0].win.place);
    return forward();
  };
  await ann.settle();
  expect([[...placesShown], standingsOf(ann).racers.map(({ win }) => win), ann.game().ending.settled]).toEqual([
    [2],
    [
      { guesses: 3, place: 2 },
      { guesses: 1, place: 1 },
    ],
    true,
  ]);
});

test('a race whose start the chain takes back goes on by itself, for its creator and for a friend', async () => {
  const [ann, bob] = [await started(), await started()];
  const snapshot = await fhe.chain.provider.request({ method: 'evm_snapshot' });
  await bob.act('joinRace', { text: await startRace(ann), name: 'Bob' });
  for (const app of [ann, bob]) await app.guess('books');
  await fhe.chain.provider.request({ method: 'evm_revert', params: [snapshot] });
  await fhe.travel(60);

  expect((await bob.settle()).trouble).toMatchObject({ needsRetry: false });
  for (const app of [ann, bob])
    expect(await app.settle()).toMatchObject({ trouble: null, game: { rows: [{ word: 'books' }] } });
  expect(bob.game().address).toBe(ann.game().address);
});

test.each([true, false])(
  'a race that is reopened from the history keeps showsBoard: %s for its rematch',
  async (showsBoard) => {
    const ann = await started();
    await ann.act('setHardMode', { isOn: true });
    await startRace(ann, { showsBoard });
    const { address } = ann.game();
    await giveUp(await addRival(ann));
    await fhe.travel(1);
    await ann.act('giveUp', ann.row());
    await startRace(ann, { showsBoard: !showsBoard });
    await ann.act('setHardMode', { isOn: false });
    vi.useFakeTimers({ toFake: ['Date'], shouldAdvanceTime: true, now: Date.now() + 301_000 });
    await ann.settle();
    vi.useRealTimers();
    expect(ann.seat().games.map((game) => game.address)).not.toContain(address);

    expect((await ann.act('showRace', { address })).game.isHard).toBe(true);
    expect((await ann.act('joinRematch', current(ann))).game.race.showsBoard).toBe(showsBoard);
  },
);

test('a race that is full, closed, over, unknown or elsewhere says which', async () => {
  const [ann, bob] = [await started(), await started()];
  const refusalOf = (code) => bob.ask('joinChallenge', { code }).catch(({ message }) => message);
  const full = await startRace(ann);
  await addRival(ann);
  const closed = await startRace(ann, { seats: 8 });
  await ann.act('closeSeats', current(ann));
  const elsewhere = { ...fhe.deployment, chainId: 5 };
  expect({
    full: await refusalOf(full),
    closed: await refusalOf(closed),
    unknown: await refusalOf(writeRaceInvitation(fhe.deployment, newSecret(RACE_SECRET_BYTES))),
    elsewhere: await refusalOf(writeRaceInvitation(elsewhere, newSecret(RACE_SECRET_BYTES))),
  }).toEqual({
    full: expect.stringContaining('This race is full'),
    closed: expect.stringContaining('This race is closed'),
    unknown: expect.stringContaining('No race has this invitation'),
    elsewhere: expect.stringContaining('This race is on another network'),
  });
  await ann.act('giveUp', ann.row());
  await expect(ann.ask('joinRematch', current(ann))).rejects.toThrow('Nobody joined');
  expect({ over: await refusalOf(closed), games: bob.seat().games }).toEqual({
    over: expect.stringContaining('This race is over'),
    games: [],
  });
});

test('a player who loses the last seat by a moment is told that the race is full', async () => {
  const [ann, bob] = [await started(), await behindProxy()];
  const text = await startRace(ann);
  beforeNextSend(() => addRival(ann));
  expect(await bob.act('joinRace', { text, name: 'Bob' })).toMatchObject({
    game: null,
    trouble: null,
    notices: [expect.stringContaining('This race is full')],
  });
});

test.each([
  [{ name: '  ' }, 'Enter a name'],
  [{ name: 'W'.repeat(17) }, '16 characters'],
  [{ seats: 9 }, '2 to 8 seats'],
  [{ duration: 10 }, 'five minutes to a week'],
])('a race with %o is refused, and nothing is stored', async (terms, reason) => {
  const app = startBackground(fhe);
  await expect(startRace(app, terms)).rejects.toThrow(reason);
  expect((await app.settle()).game).toBeNull();
});

test('hard mode holds in a race, and a board that was kept back is shown only when its player asks', async () => {
  const ann = await started();
  await ann.act('setHardMode', { isOn: true });
  await startRace(ann, { showsBoard: false });
  await giveUp(await addRival(ann));
  const word = await ann.secret();
  const opener = ['books', 'cakes', 'hills', 'jumps', 'dryly'].find(
    (guess) => guess !== word && [...guess].some((letter) => word.includes(letter)),
  );
  await ann.guess(opener);
  const withoutHints = ['xylyl', 'mamma', 'queue', 'civic', 'bobby'].find((guess) =>
    [...opener].some((letter) => word.includes(letter) && !guess.includes(letter)),
  );
  await expect(ann.guess(withoutHints)).rejects.toThrow('Hard mode');
  await ann.guess(word);
  expect({ ending: ann.game().ending, own: standingsOf(ann).racers[0] }).toMatchObject({
    ending: { settled: true },
    own: { shown: [] },
  });
  await ann.act('showBoard', current(ann));
  expect(standingsOf(ann).racers[0].shown).toEqual([opener, word]);
});

test('another browser with the same key finds the race, and gets its invitation back from a paste', async () => {
  const ann = await started();
  const text = await startRace(ann);
  await ann.guess('books');
  const twin = await started();
  const privateKey = await ann.ask('exportAccountKey', { address: ann.address(), password: '' });
  await twin.act('addAccount', { privateKey });
  await twin.act('selectMode', { mode: 'challenge' });
  expect({ rows: twin.game().rows, text: await twin.ask('writeRaceInvitation', current(twin)) }).toEqual({
    rows: ann.game().rows,
    text: null,
  });
  await twin.act('joinChallenge', { code: text });
  expect({ games: twin.seat().games.length, text: await twin.ask('writeRaceInvitation', current(twin)) }).toEqual({
    games: 1,
    text,
  });
});

test("an open page looks for a rival's move with one request, and only a move costs more", async () => {
  const ann = await behindProxy();
  await startRace(ann, { seats: 8 });
  const rival = await addRival(ann);
  await ann.settle();
  const requestsAfter = (ms) => requestsOfTick(ann, proxy, ms);
  expect({ due: await requestsAfter(8000), early: await requestsAfter(1000) }).toEqual({ due: 1, early: 0 });
  await rival.guess('books');
  await requestsAfter(8000);
  expect(standingsOf(ann).racers[1].rowCount).toBe(1);
});
