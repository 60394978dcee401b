// Plays every mode, with and without a sponsor, with one lie in each move. Each game has a new profile.
// `test:all` has each kind of lie once, and `test:faults` 1,000 over the hosts.

import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import pino from 'pino';
import { formatEther } from 'viem';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { createProver } from '../../../lib/fhe/prover/prover';
import { MODES } from '../../../lib/game/mode';
import { readConfig } from '../../../relayer/config';
import { Relayer } from '../../../relayer/relayer';
import { unprovenRunner } from '../../support/background';
import { scratchFolder } from '../../support/data-folder';
import { isOperation, isSend } from '../../support/fault-proxy';
import { clock } from '../quick-sleep';
import { LONG_SERIES_MOVES, SERIES_HOSTS, startWorld } from '../world';
import { expectPermitsOnlyForHere, expectWithinLimits, startStranger } from './audit';
import { LIES } from './lies';
import { gameOf, giveUp, guess, pay, setWord, start } from './moves';

vi.mock('../../../lib/base/sleep', () => import('../quick-sleep'));

const LONG_WAIT = { timeout: 120_000, interval: 150 };

const seed = Number(process.env.FAULT_SEED ?? fc.readConfigureGlobal().seed);
const kinds = Object.keys(LIES);
const isLong = process.env.npm_lifecycle_event === 'test:faults';
const place = SERIES_HOSTS.indexOf(process.env.TEST_HOST);
const count = isLong ? Math.floor((LONG_SERIES_MOVES + place) / SERIES_HOSTS.length) : kinds.length;

const sampling = { seed: seed + place, unbiased: true };
const shuffles = fc.sample(fc.shuffledSubarray(kinds, { minLength: kinds.length }), {
  ...sampling,
  numRuns: Math.ceil(count / kinds.length),
});
const series = shuffles.flat().slice(0, count);

/** Each lie has dice of its own, so that one which fails does not change those after it. */
function diceFor(number) {
  const rolls = fc.sample(fc.nat(), { ...sampling, seed: 1000 * sampling.seed + number, numRuns: 20 });
  return (sides) => rolls.pop() % sides;
}

let world, stranger, player, stopRelayer;
const tally = { games: 0, played: new Set(), clicks: 0, dearestStep: 0n };

function startRelayer({ relayerKey, deployment }) {
  const config = readConfig({
    RELAYER_PRIVATE_KEY: relayerKey,
    RELAYER_DEVNET_URL: deployment.urls.rpc,
    RELAYER_BOOKMARK_FILE: join(scratchFolder(), 'bookmark.json'),
    RELAYER_DAILY_BUDGET_ETH: '5',
    RELAYER_POLL_MS: '300',
  });
  const stopping = new AbortController();
  const relayer = new Relayer(config, createProver(unprovenRunner(world.fhe)), pino({ level: 'silent' }));
  const running = relayer.run(stopping.signal);
  return () => stopping.abort() ?? running;
}

beforeAll(async () => {
  vi.stubEnv('DEVNET_SPONSOR_DAILY_ETH', '50');
  world = await startWorld({ sponsor: true });
  world.setter = await world.fhe.createAccount();
  stranger = await startStranger();
  stopRelayer = startRelayer(world.fhe);
  const { intercept } = world.proxy;
  world.proxy.intercept = (request, forward) => {
    if (isSend(request) || isOperation(request)) player.requests.at(-1).push(request);
    return intercept(request, forward);
  };
});
afterAll(async () => {
  await stopRelayer();
  await Promise.all([world.stop(), stranger.close()]);
});

/** A new profile. Of those that a sponsor pays for, half also hold ETH that a liar could go after. */
async function newPlayer(payer, roll) {
  world.hasSecondNode = false;
  // The bundler is another process.
  clock.skipsPauses = payer === 'account';
  world.restart({ isNewProfile: true });
  await world.app.act('chooseLeaderboard', { joins: true });
  const address = world.app.address();
  if (payer === 'account' || roll(2)) await world.fhe.chain.fund(address);
  if (payer === 'account') await world.app.act('setSponsored', { address, isOn: false });
  const funds = await world.fhe.chain.reader.getBalance({ address });
  const mode = MODES[tally.games++ % MODES.length];
  player = { address, payer, funds, mode, words: [], result: null, payments: [], requests: [[]] };
}

/** Polls as an open page does until the background rests, a dialog's step is held back by a limit, or `isLate()`. */
async function watch(making, isLate = () => false) {
  let isMade = false;
  making.finally(() => {
    isMade = true;
  });
  while (!isMade && world.app.background.runtime.facts.waitingSteps.length === 0 && !isLate()) await sleep(10);
  return isMade ? world.app.settle() : undefined;
}

/** With the truth told, the move must come to its end. Returns how often the player had to click for that. */
async function carryThrough(move) {
  let clicks = 0;
  let view;
  for (let looks = 0; looks < 40; looks++) {
    await world.app.background.ready;
    // A request that was refused with an error on screen was never stored, and the player makes it again.
    if (!move.isTaken()) await move.make();
    view = await world.app.settle();
    expect(view.gameQuestion, 'a true price raised a question').toBeNull();
    if ((await move.isDone()) && !view.trouble && view.connection === 'online') return clicks;
    // The relayer takes as long as the machine's load makes it.
    if (!view.trouble && gameOf(world, player)?.awaitsRelayerSince) {
      await vi.waitUntil(
        async () => (await world.app.settle()) && !gameOf(world, player).awaitsRelayerSince,
        LONG_WAIT,
      );
    } else if (view.trouble?.needsRetry && looks % 3 === 0) clock.passMinute();
    else if (view.trouble?.needsRetry && looks % 3 === 2) clicks += await world.app.ask('retry').then(() => 1);
    else if (looks === 3 && view.payments.some(({ stage }) => stage === 'waiting')) await move.giveUpWaiting();
    else await sleep(150);
  }
  throw new Error(`The move never came to its end: ${JSON.stringify(view)}`);
}

/** Gets a player to where the lie can be told, and returns their next move. */
async function nextMove({ payer, move: needed }, roll) {
  const isFresh = needed === 'start' || needed === 'first guess';
  if (!player || player.result || isFresh || (payer && payer !== player.payer)) {
    await newPlayer(payer ?? (roll(2) ? 'account' : 'sponsor'), roll);
    const starting = await start(world, player);
    if (!needed?.includes('guess')) return starting;
    await carryThrough(starting);
  }
  if (player.payer === 'sponsor') {
    // A new background has kept none of the sponsor's answers, so it asks all that can be lied about.
    world.restart();
    await world.app.settle();
  }
  player.requests.push([]);
  const choice = needed?.includes('guess') ? roll(4) : roll(needed ? 5 : 7);
  if (choice === 4) return giveUp(world, player);
  if (choice === 5) return setWord(world, player);
  if (choice === 6 && player.payer === 'account') return pay(world, player);
  return guess(world, player, choice === 0);
}

async function expectBoardAsMeant() {
  const { fhe } = world;
  const game = gameOf(world, player);
  const { rows } = await (await fhe.contractAt('FHEordle', game.address)).read('getBoard', player.address);
  const onChain = await world.rowsOn(game.address, player.address);
  expect(game.rows).toEqual(onChain);
  expect(onChain.map(({ word }) => word)).toEqual(player.words);
  await expectPermitsOnlyForHere(world, rows[0]?.result);
}

test.each(series.map((kind, index) => [index + 1, kind]))(`seed ${seed}, lie %i: %s`, async (number, kind) => {
  const lie = LIES[kind];
  const roll = diceFor(number);
  let toldAt = Infinity;
  function strike() {
    toldAt = Math.min(toldAt, performance.now());
  }
  const context = {
    world,
    roll,
    game: () => gameOf(world, player),
    passMinute: clock.passMinute,
    strangerUrl: stranger.url,
    strike,
  };
  world.heal();
  let hasPassed = false;
  try {
    const move = await nextMove(lie, roll);
    await lie.tell(context);
    await world.app.background.ready;
    const making = move.make().catch(() => undefined);
    // A dialog's step goes on being tried for three minutes, so its lie lasts only a moment.
    if (move.isDialog) await watch(making, () => performance.now() > toldAt + 3000);
    else for (let looks = 0; looks < 2; looks++) await watch(making);
    world.heal();
    await lie.after?.(context);
    // A liar can use up the minute's requests to the sponsor.
    if (player.payer === 'sponsor') clock.passMinute();
    await making;
    const clicks = await carryThrough(move);

    expect(toldAt, 'the lie was never told').toBeLessThan(Infinity);
    if (!lie.mayNeedClick) expect(clicks, 'the game needed a click to go on').toBe(0);
    const dearest = await expectWithinLimits(world, player);
    await expectBoardAsMeant();
    expect({ contacted: stranger.requests, padsUsedTwice: world.proxy.padsUsedTwice() }).toEqual({
      contacted: 0,
      padsUsedTwice: [],
    });
    tally.played.add(`${player.mode} ${player.payer}`);
    tally.clicks += clicks;
    if (dearest > tally.dearestStep) tally.dearestStep = dearest;
    hasPassed = true;
  } finally {
    clock.reset();
    // The next lie starts afresh after a failure, and does not merely repeat it.
    if (!hasPassed) player.result = 'failed';
  }
});

test.runIf(isLong)('the lies met every mode, with and without a sponsor', () => {
  const { games, clicks, dearestStep, played } = tally;
  console.log(
    `${count} lies on ${process.env.TEST_HOST}, seed ${seed}: ${games} games, ${clicks} clicks, and at most ${formatEther(dearestStep)} ETH for a step`,
  );
  expect(played.size).toBe(2 * MODES.length);
});
