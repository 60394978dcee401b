// One account plays on two devices, or comes back from a backup.

import { afterAll, afterEach, beforeAll, expect, test, vi } from 'vitest';
import { backupOf, restore, startBackground } from '../../support/background';
import { DROP, startFaultProxy } from '../../support/fault-proxy';
import { startFheChain } from '../../support/fhe-chain';

let fhe, proxy;
beforeAll(async () => {
  fhe = await startFheChain();
  proxy = await startFaultProxy(fhe.deployment);
});
afterEach(() => {
  proxy.intercept = (_, forward) => forward();
});
afterAll(() => Promise.all([proxy.close(), fhe.stop()]));

const wordsOf = (app) => app.game().rows.map(({ word }) => word);

/** Returns a device behind the proxy with a Solo game open, and a second device that was set up from its backup. */
async function twoDevices() {
  const first = startBackground(fhe, { devnetUrl: `${proxy.url}/first/rpc` });
  await first.act('newGame');
  const second = startBackground(fhe);
  await restore(second, await backupOf(first));
  return [first, second];
}

/** Enters guesses while the device behind the proxy gets no answer. Returns a function that lets it through again. */
async function enterWhileCutOff(app, words) {
  let reconnect;
  const isBack = new Promise((resolve) => {
    reconnect = resolve;
  });
  proxy.intercept = (_, forward) => isBack.then(() => forward());
  for (const [row, word] of words.entries()) await app.ask('guess', { game: app.game().id, row, word });
  return () => reconnect() ?? app.settle();
}

test('a backup that holds three waiting guesses does not play them a second time', async () => {
  const [first] = await twoDevices();
  const words = ['books', 'cakes', 'ducks'];
  const reconnect = await enterWhileCutOff(first, words);
  const backup = await backupOf(first);
  await reconnect();

  const restored = startBackground(fhe);
  expect(await restore(restored, backup)).toMatchObject({ game: { move: null, ending: null }, notices: [] });
  expect([wordsOf(restored), (await restored.board()).rows.length]).toEqual([words, 3]);
});

test.each([
  { waiting: ['bulky'], elsewhere: ['bulky'], board: ['bulky'], notices: [] },
  { waiting: ['bulky', 'cakes'], elsewhere: ['bulky'], board: ['bulky', 'cakes'], notices: [] },
  {
    waiting: ['bulky', 'cakes', 'ducks'],
    elsewhere: ['bulky', 'hills'],
    board: ['bulky', 'hills'],
    notices: ['Not played: CAKES, DUCKS. That row was played on another device.'],
  },
])('$waiting waits while $elsewhere is played elsewhere, and the board gets $board', async (row) => {
  const [first, second] = await twoDevices();
  const reconnect = await enterWhileCutOff(first, row.waiting);
  for (const word of row.elsewhere) await second.guess(word);

  expect((await reconnect()).notices).toEqual(row.notices);
  expect([wordsOf(first), (await first.board()).rows.length]).toEqual([row.board, row.board.length]);
});

test('a surrender that was waiting does not end a game that has been played on since', async () => {
  const [first, second] = await twoDevices();
  const reconnect = await enterWhileCutOff(first, []);
  await first.ask('giveUp', first.row());
  await second.guess('books');
  expect((await reconnect()).game).toMatchObject({ rows: [{ word: 'books' }], move: null, ending: null });
});

test("a backup brings a Challenge's code to a device that has the account already", async () => {
  const [first, second] = await twoDevices();
  const code = await first.ask('createChallenge', { word: 'crane' });
  const listedCode = async () => (await second.ask('listOwnChallenges', { page: 0 })).challenges[0].code;
  expect(await listedCode()).toBeNull();
  await restore(second, await backupOf(first));
  expect(await listedCode()).toBe(code);
});

test('a device catches up on every game that another has played, and a rebuild outlasts a cut', async () => {
  const [first, second] = await twoDevices();
  for (let round = 0; round < 24; round++) {
    await second.act('newGame');
    await (round % 8 === 1 ? second.guess(await second.secret()) : second.act('giveUp', second.row()));
  }
  await first.settle();
  const expected = (await second.ask('readStatistics')).solo;
  expect([(await first.ask('readStatistics')).solo, await first.ask('countUnreadGames')]).toEqual([expected, 0]);
  expect(expected).toMatchObject({ played: 24, histogram: [3, 0, 0, 0, 0, 0] });

  // The network is cut for longer than a request is tried, just before the last of three pages.
  let cutUntil;
  const backlogs = [];
  proxy.intercept = (_, forward) => {
    const { backlog } = first.seat();
    if (backlog && backlog.to !== backlogs.at(-1)) backlogs.push(backlog.to);
    if (backlog?.to === 4) cutUntil ??= Date.now() + 5000;
    return Date.now() < cutUntil ? DROP : forward();
  };
  expect(await first.ask('rebuildStatistics')).toBe(24);
  await vi.waitUntil(() => !first.background.jobs.isBusy, 60_000);
  expect([backlogs, (await first.ask('readStatistics')).solo]).toEqual([[24, 14, 4], expected]);
});
