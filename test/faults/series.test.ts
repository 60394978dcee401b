// Plays Solo games with one fault in each move. `test:all` has each kind once on each host, and `test:faults` 200 on each.
import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { countGames } from '../../lib/chain/factory';
import { decodeColours } from '../../lib/game/colours';
import { decodeWord } from '../../lib/game/word';
import { FAULTS } from './faults';
import { startWorld } from './world';

const seed = Number(process.env.FAULT_SEED ?? fc.readConfigureGlobal().seed);
const kinds = Object.keys(FAULTS);
const count = process.env.npm_lifecycle_event === 'test:faults' ? 200 : kinds.length;

const shuffles = fc.sample(fc.shuffledSubarray(kinds, { minLength: kinds.length }), {
  seed,
  numRuns: 10,
  unbiased: true,
});
const series = shuffles.flat().slice(0, count);
const rolls = fc.sample(fc.nat(), { seed, numRuns: 10 * count, unbiased: true });
const roll = (sides) => rolls.pop() % sides;

/** In the dictionary, and never an answer. */
const MISSES = ['books', 'cakes', 'ducks', 'fists', 'hills', 'jumps'];

/** What the player has asked for. The chain must come to hold just this. */
const meant = { games: 0, words: [], result: 'none yet' };

let world;
beforeAll(async () => {
  world = await startWorld();
});
afterAll(() => world.stop());

function start() {
  Object.assign(meant, { games: meant.games + 1, words: [], result: null });
  return { isTaken: (game) => game && !game.ending, ask: () => world.app.ask('newGame') };
}

async function play(mayGiveUp) {
  const { words } = meant;
  const choice = roll(6);
  if (choice === 0 && mayGiveUp) {
    meant.result = 'gave-up';
    return { isTaken: ({ move, ending }) => move || ending, ask: () => world.app.ask('giveUp', world.app.row()) };
  }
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

/** Acts as a player who reads the status line, until the game is as they meant it. */
async function carryThrough(move) {
  for (let looks = 0, isTaken = !move; looks < 12; looks++) {
    const { app } = world;
    await app.background.ready;
    isTaken ||= Boolean(move.isTaken(app.game()));
    const refusal = isTaken ? undefined : await move.ask().catch(({ message }) => message);
    isTaken = !refusal;
    const view = await app.settle();
    if (app !== world.app) continue;
    if (isAsMeant(view.game) && !view.trouble && view.connection === 'online') return;

    const told =
      refusal ?? view.trouble?.message ?? (view.connection === 'offline' ? 'The devnet is not running.' : undefined);
    expect(told, 'the game stands still, and the player is told nothing').toBeDefined();
    expect(told).not.toContain('Something went wrong');
    if (refusal || view.trouble?.needsRetry) {
      expect(told).toMatch(/try again|is not answering/i);
      world.heal();
      await app.ask('retry');
    }
  }
  throw new Error('The game never got to where the player meant it.');
}

async function expectNothingLost() {
  const { fhe, app, proxy } = world;
  const board = await app.board();
  const onChain = await Promise.all(
    board.rows.map(async ({ letters, colours }) => ({
      word: decodeWord(Number(await fhe.readRaw(letters))),
      colours: decodeColours(Number(await fhe.readRaw(colours))),
    })),
  );
  expect(app.game().rows).toEqual(onChain);
  expect(onChain.map(({ word }) => word)).toEqual(meant.words);
  expect(await countGames(fhe.network, app.address())).toBe(meant.games);
  expect([app.game().ending?.result ?? null, board.minted]).toEqual([meant.result, meant.result === 'won']);
  expect(proxy.padsUsedTwice()).toEqual([]);

  // An earlier game may have been reverted too. Each must be settled again, on chain as in storage.
  for (const { address, ending } of app.seat().games.filter((game) => game.id !== app.game().id)) {
    const earlier = await (await fhe.contractAt('FHEordle', address)).read('getBoard', app.address());
    expect([ending?.settled, earlier.status > 1, earlier.minted]).toEqual([true, true, ending?.result === 'won']);
  }
}

test.each(series.map((kind, index) => [index + 1, kind]))(`seed ${seed}, fault %i: %s`, async (_, kind) => {
  const { before, after, needsGuess } = FAULTS[kind];
  world.heal();
  if (meant.result && needsGuess) await carryThrough(start());
  const move = meant.result ? start() : await play(!needsGuess);
  let strikes = 0;
  const context = { world, roll, strike: () => void strikes++ };

  await before?.(context);
  await carryThrough(move);
  world.heal();
  await after?.(context);
  await carryThrough();
  expect(strikes, 'the fault never took effect').toBeGreaterThan(0);
  await expectNothingLost();
});
