// Plays Solo games and races with one fault in each move. `test:all` has each kind once in each of the two modes, and
// `test:faults` has 1,000 faults over the hosts.

import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { afterAll, beforeAll, beforeEach, expect, test, vi } from 'vitest';
import { activeSeat } from '../../lib/background/state/current';
import { countGames } from '../../lib/chain/contracts/factory';
import { holdsDeck } from '../../lib/chain/contracts/supply';
import { decodeWord } from '../../lib/game/word';
import { giveUp, joinRace } from '../support/contracts/races';
import { factoryOf } from '../support/contracts/solo';
import { FAULTS } from './faults';
import { clock } from './quick-sleep';
import { LONG_SERIES_MOVES, SERIES_HOSTS, startWorld } from './world';

vi.mock('../../lib/base/sleep', () => import('./quick-sleep'));

const seed = Number(process.env.FAULT_SEED ?? fc.readConfigureGlobal().seed);
const kinds = Object.keys(FAULTS);
const [isLong, place] = [
  process.env.npm_lifecycle_event === 'test:faults',
  SERIES_HOSTS.indexOf(process.env.TEST_HOST),
];
const count = isLong ? Math.floor((LONG_SERIES_MOVES + place) / SERIES_HOSTS.length) : 2 * kinds.length;

const shuffles = fc.sample(fc.shuffledSubarray(kinds, { minLength: kinds.length }), {
  seed: seed + place,
  numRuns: Math.ceil(count / kinds.length),
  unbiased: true,
});
const modeFor = (kind, round) => (round % 2 === 0 || FAULTS[kind].outlastsRace ? 'solo' : 'race');
const series = shuffles
  .flatMap((shuffle, round) => shuffle.map((kind) => [kind, modeFor(kind, round)]))
  .slice(0, count);
const rolls = fc.sample(fc.nat(), { seed: seed + place, numRuns: 10 * count, unbiased: true });
const roll = (sides) => rolls.pop() % sides;

/** In the dictionary, and never an answer. */
const MISSES = ['books', 'cakes', 'ducks', 'fists', 'hills', 'jumps'];

/** A reorganisation undoes at most four transactions, and each game takes at least two. */
const REVERTIBLE_GAMES = 3;

/** What the player has asked for. The chain must come to hold just this. */
const meant = { games: 0, mode: 'solo', words: [], result: 'none yet' };

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');
const heap = [];

function heapMegabytes() {
  if (heap.length % 10 === 0) collectGarbage();
  return process.memoryUsage().heapUsed / 1e6;
}

let world;
beforeAll(async () => {
  world = await startWorld();
  await world.app.ask('chooseLeaderboard', { joins: true });
  // The long series plays some seventy games in one day, so its player raises that limit under Settings.
  if (isLong) await world.app.ask('setLimits', { ...(await world.app.ask('readLimits')), day: '10' });
});
afterAll(() => world.stop());

// Each move builds on the last, so what follows a failure would only repeat it.
let hasFailed = false;
beforeEach(({ skip, onTestFailed }) => {
  skip(hasFailed);
  onTestFailed(() => {
    hasFailed = true;
  });
});

function start(mode) {
  Object.assign(meant, { games: meant.games + 1, mode, words: [], result: null });
  const request = mode === 'race' ? ['startRace', { name: 'Ann' }] : ['newGame'];
  return { isTaken: (game) => game && !game.ending, ask: () => world.app.ask(...request) };
}

/** Before a race's first move its other seat is taken and given up, so that the race ends with the player's board. */
async function finishRival() {
  const { fhe, app } = world;
  const { race } = app.game();
  if (race?.standings.racers.length !== 1) return;
  await giveUp(await joinRace(fhe, await factoryOf(fhe), race.entry.secret));
  // A reorganisation would undo the rival's transactions, which nobody would send again.
  world.undo.length = 0;
  await app.settle();
}

async function surrender() {
  await finishRival();
  meant.result = 'gave-up';
  return { isTaken: ({ move, ending }) => move || ending, ask: () => world.app.ask('giveUp', world.app.row()) };
}

async function play(mayGiveUp) {
  const { words } = meant;
  const choice = roll(6);
  if (choice === 0 && mayGiveUp) return surrender();
  await finishRival();
  const word = choice === 1 ? await world.app.secret() : MISSES[words.length];
  words.push(word);
  meant.result = choice === 1 ? 'won' : words.length === 6 ? 'lost' : null;
  return {
    isTaken: ({ move, rows }) => move || rows.length === words.length,
    ask: () => world.app.ask('guess', { ...world.app.row(), word }),
  };
}

const isAsMeant = (game) =>
  game?.address &&
  !game.move &&
  game.rows.length === meant.words.length &&
  (meant.result ? game.ending?.settled : !game.ending);

/** Acts as a player who makes a move once, and then only watches, until the game is as they meant it. */
async function carryThrough(move) {
  for (let looks = 0, isTaken = !move; looks < 12; looks++) {
    const { app } = world;
    await app.background.ready;
    isTaken ||= Boolean(move.isTaken(app.game()));
    // A move that its background did not live to store is made again.
    if (!isTaken)
      isTaken = await move.ask().then(
        () => true,
        (error) => (app === world.app ? Promise.reject(error) : false),
      );
    const view = await app.settle();
    await world.offline;
    if (app !== world.app) continue;
    expect(view.trouble?.needsRetry, `it needs a click: ${view.trouble?.message}`).toBeFalsy();
    if (isAsMeant(view.game) && !view.trouble && view.connection === 'online') return;
    expect(
      view.trouble ?? (view.connection === 'offline' || undefined),
      'it stands still, and says nothing',
    ).toBeDefined();
  }
  throw new Error('The game never got to where the player meant it.');
}

const isMinted = ({ mode, ending }) => mode === 'solo' && ending?.result === 'won';

async function expectRaceEnded() {
  const { fhe, app } = world;
  const { address, ending } = app.game();
  const { revealed, isFinal, racers } = await (await fhe.contractAt('FHEordle', address)).read('getRace');
  expect({
    revealed,
    isFinal,
    word: ending.word,
    guesses: racers[0].guesses,
    shown: racers[0].shown.map(decodeWord),
    holdsDeck: await holdsDeck(fhe.network, address),
  }).toEqual({
    revealed: true,
    isFinal: true,
    word: await app.secret(),
    guesses: meant.result === 'won' ? meant.words.length : 0,
    shown: meant.words,
    holdsDeck: false,
  });
}

async function expectNothingLost() {
  const { fhe, app, proxy } = world;
  const board = await app.board();
  const onChain = await world.rowsOn(app.game().address, app.address());
  expect(app.game().rows).toEqual(onChain);
  expect(onChain.map(({ word }) => word)).toEqual(meant.words);
  expect(await countGames(fhe.network, app.address())).toBe(meant.games);
  expect([app.game().ending?.result ?? null, board.minted]).toEqual([meant.result, isMinted(app.game())]);
  if (meant.mode === 'race' && meant.result) await expectRaceEnded();
  expect(proxy.padsUsedTwice()).toEqual([]);
  expect(await world.wasted(), 'a transaction was paid for, and failed').toEqual([]);

  // An earlier game may have been reverted too. Each must be settled again, on chain as in storage.
  const known = [...app.data().history, ...app.seat().games];
  for (const { address, mode, ending } of known.filter((game) => game.address !== app.game().address)) {
    const earlier = await (await fhe.contractAt('FHEordle', address)).read('getBoard', app.address());
    expect([ending?.settled, earlier.status > 1, earlier.minted]).toEqual([true, true, isMinted({ mode, ending })]);
  }
}

/**
 * The background compares each game with the chain for some minutes after its end. The series plays dozens of games in
 * that time, so it lets those minutes pass for the games that no reorganisation can reach any more.
 */
function ageOldGames() {
  return world.app.change((data) => {
    for (const game of activeSeat(data).games.slice(0, -REVERTIBLE_GAMES)) game.settledAt &&= 1;
  });
}

test.each(series.map((fault, index) => [index + 1, ...fault]))(
  `seed ${seed}, fault %i: %s, in %s`,
  async (_, kind, mode) => {
    const { before, after, needsGuess, notifies } = FAULTS[kind];
    world.heal();
    if (!meant.result && meant.mode !== mode) await carryThrough(await surrender());
    if (meant.result && needsGuess) await carryThrough(start(mode));
    const move = meant.result ? start(mode) : await play(!needsGuess);
    let strikes = 0;
    const context = { world, meant, roll, game: () => world.app.game(), strike: () => void strikes++ };

    await before?.(context);
    await carryThrough(move);
    world.heal();
    await after?.(context);
    await carryThrough();
    expect(strikes, 'the fault never took effect').toBeGreaterThan(0);
    await expectNothingLost();
    const { notices } = (await world.app.background.publish()).view;
    if (!notifies) expect(notices).toEqual([]);
    for (const notice of notices) await world.app.ask('dismissNotice', { notice });
    await ageOldGames();
    clock.reset();
    heap.push(isLong ? heapMegabytes() : 0);
  },
);

// The first half warms the compiler up. The devnet shares this heap and keeps every value, so some growth is not the background's.
test.runIf(isLong)('memory stays level', () => {
  const [early, late] = [heap.slice(count / 2 - 25, count / 2 + 25), heap.slice(-50)].map((part) => Math.min(...part));
  console.log(
    `${count} faults on ${process.env.TEST_HOST}, seed ${seed}: heap ${early.toFixed(1)} MB, then ${late.toFixed(1)} MB`,
  );
  expect(late).toBeLessThan(1.1 * early);
});
