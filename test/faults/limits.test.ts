// What a player sees and can do when a price is above their limits.

import { parseEther, parseGwei, parseTransaction, toHex } from 'viem';
import { afterAll, beforeAll, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { startBackground } from '../support/background';
import { isSend, rpcReply } from '../support/fault-proxy';
import { revertWith, say, twist } from './lies/telling';
import { startWorld } from './world';

const LONG_WAIT = { timeout: 120_000, interval: 20 };
const PASSWORD = 'a password';

let world, liar, code;
beforeAll(async () => {
  world = await startWorld();
  liar = { world, strike: () => undefined };
  code = await world.app.ask('createChallenge', { word: 'crane' });
});
beforeEach(async () => {
  world.heal();
  world.restart({ isNewProfile: true });
  await world.app.settle();
});
afterAll(() => world.stop());

const isMethod = (method) => (request) => request.call?.method === method;
const askTip = (gwei) => say(liar, isMethod('eth_maxPriorityFeePerGas'), toHex(parseGwei(gwei)), Infinity);
const spent = async () =>
  parseEther('10') - (await world.fhe.chain.reader.getBalance({ address: world.app.address() }));
const setLimits = async (app, change) => app.act('setLimits', { ...(await app.ask('readLimits')), ...change });

function moveClock(milliseconds) {
  const { now } = Date;
  Date.now = () => now() + milliseconds;
  onTestFinished(() => {
    Date.now = now;
  });
}

test('joining through a node that asks a tip of 45,000 gwei waits, says what is usual, and goes on once the price falls', async () => {
  askTip('45000');
  const { gameQuestion, trouble } = await world.app.act('joinChallenge', { code });
  expect({ gameQuestion, trouble, spent: await spent() }).toMatchObject({
    gameQuestion: {
      reason: 'The node asks for a tip of 45000 gwei, and your limit is 10.',
      maxCost: expect.stringMatching(/^1\d$/),
      usualCost: expect.stringMatching(/^0\.000[23]/),
    },
    trouble: { needsRetry: false },
    spent: 0n,
  });
  world.heal();
  expect(await world.app.settle()).toMatchObject({ gameQuestion: null, game: { address: expect.any(String) } });
});

test('agreeing lets one step through at the price that was shown, and the next asks again', async () => {
  const { app } = world;
  askTip('20');
  const { gameQuestion: first } = await app.act('joinChallenge', { code });
  askTip('2000');
  const { gameQuestion: dearer } = await app.act('approveStep', first);
  expect({ maxTip: dearer.maxTip, spent: await spent() }).toEqual({ maxTip: '2300', spent: 0n });

  expect(await app.act('approveStep', dearer)).toMatchObject({
    gameQuestion: null,
    game: { address: expect.any(String) },
  });
  expect(await spent()).toBeLessThanOrEqual(parseEther(dearer.maxCost));
  expect(await app.guess('books')).toMatchObject({ gameQuestion: { maxTip: '2300' }, game: { rows: [] } });
});

test('a higher limit lets a waiting step through, and a bad one changes nothing', async () => {
  const { app } = world;
  askTip('20');
  await app.act('joinChallenge', { code });
  await expect(setLimits(app, { tip: '30', day: 'lots' })).rejects.toThrow('The limit for a day');
  await expect(setLimits(app, { tip: '30', network: 'another' })).rejects.toThrow('network was switched');
  expect(await app.ask('readLimits')).toEqual({ network: 'devnet', tip: '10', step: '0.1', day: '1', spent: '0' });
  expect((await setLimits(app, { tip: '20,5 gwei' })).gameQuestion).toBeNull();
  expect((await app.ask('readLimits')).tip).toBe('20.5');
});

test('the form takes the limits that it shows, and says why it refuses others', async () => {
  const { app } = world;
  await setLimits(app, { tip: '12.5000', step: '1,1250', day: '1.1250' });
  await setLimits(app, {});
  expect(await app.ask('readLimits')).toMatchObject({ tip: '12.5', step: '1.1250', day: '1.1250' });
  await expect(setLimits(app, { day: '1.125' })).rejects.toThrow(/a day.*Write 1125, or 1.1250/);
  await expect(setLimits(app, { tip: '0.0000000001' })).rejects.toThrow(/a tip.*at most 9 decimals/);
});

test('a guess that waits is named with its limit, can be taken back, and its pad then hides no other word', async () => {
  const { app } = world;
  await app.act('joinChallenge', { code });
  await setLimits(app, { day: '0.0001' });
  const { gameQuestion } = await app.guess('books');
  expect(gameQuestion).toMatchObject({ title: 'Your guess', limit: 'a day', wasSent: false });
  const { pad } = app.game().move;

  expect(await app.act('declineStep', gameQuestion)).toMatchObject({ gameQuestion: null, game: { move: null } });
  expect((await setLimits(app, { day: '1' })).game.rows).toEqual([]);
  await expect(app.ask('declineStep', gameQuestion)).rejects.toThrow('no longer waiting');
  expect((await app.guess('cakes')).game.rows).toMatchObject([{ word: 'cakes' }]);
  expect((await app.board()).rows[0].pad).not.toBe(pad);
  expect([world.proxy.guessesUnder(pad), world.proxy.padsUsedTwice()]).toEqual([1, []]);
});

test('a start that waits can be taken back, and a step that ends a game is put off until Try again', async () => {
  const { app } = world;
  askTip('20');
  const { gameQuestion: starting } = await app.act('newGame');
  expect(starting).toMatchObject({ title: 'Starting the game', limit: 'a tip' });
  await app.act('declineStep', starting);
  world.heal();
  expect({ game: (await app.settle()).game, spent: await spent() }).toEqual({ game: null, spent: 0n });

  await app.act('newGame');
  askTip('20');
  const { gameQuestion: guessing } = await app.guess(await app.secret());
  const { gameQuestion: finishing } = await app.act('approveStep', guessing);
  expect(finishing.title).toBe('Finishing the game');
  await app.act('declineStep', finishing);
  world.heal();
  expect(await app.settle()).toMatchObject({
    trouble: { message: expect.stringContaining('You put off'), needsRetry: true },
    game: { ending: { settled: false } },
  });
  expect((await app.act('retry')).game.ending.settled).toBe(true);
});

test('Revoke all that waits can be taken back, and says so if a higher limit lets it through', async () => {
  const { app } = world;
  async function revokeAll() {
    const revoking = app.ask('revokeAllPermits', { issuer: app.address() }).catch(({ message }) => message);
    const question = await vi.waitUntil(
      async () => (await app.background.publish()).view.dialogQuestions[0],
      LONG_WAIT,
    );
    return { revoking, question };
  }
  await setLimits(app, { step: '0.000001' });
  const first = await revokeAll();
  expect(first.question).toMatchObject({ title: 'Revoking all permits', limit: 'one step' });
  await app.ask('declineStep', first.question);
  expect(await first.revoking).toBe('You took this back, so nothing was sent.');
  expect({ ...(await setLimits(app, { step: '0.1' })), spent: await spent() }).toMatchObject({
    dialogQuestions: [],
    notices: [],
    spent: 0n,
  });

  await setLimits(app, { step: '0.000001' });
  const second = await revokeAll();
  await setLimits(app, { step: '0.1' });
  await second.revoking;
  expect((await app.settle()).notices).toEqual([
    'Revoking all permits waited above your limit for one step, and has now gone through.',
  ]);
  expect(await spent()).toBeGreaterThan(0n);
});

test("a day counts what was signed, whatever the receipts and the chain's clock say, and outlasts the browser", async () => {
  twist(liar, isMethod('eth_getTransactionReceipt'), (receipt) => receipt && { ...receipt, gasUsed: '0x0' });
  await world.app.act('joinChallenge', { code });
  await world.app.guess('books');
  const { spent: day } = await world.app.ask('readLimits');
  await setLimits(world.app, { day });
  await world.fhe.travel(2 * 86_400);
  world.restart({ closesBrowser: true });
  await world.app.settle();
  expect((await world.app.guess('cakes')).gameQuestion.reason).toContain(`Your limit for a day is ${day} ETH`);
  moveClock(86_400_000);
  expect((await world.app.settle()).game.rows).toHaveLength(2);
});

test('a step that a dialog began asks too, and finishes once the player agrees', async () => {
  const { app } = world;
  askTip('20');
  const creating = app.ask('createChallenge', { word: 'crane' });
  const question = await vi.waitUntil(async () => (await app.background.publish()).view.dialogQuestions[0], LONG_WAIT);
  expect(await spent()).toBe(0n);
  await app.ask('approveStep', question);
  expect(await creating).toMatch(/^\w{5}(-\w{5}){4}$/);
  expect((await app.settle()).dialogQuestions).toEqual([]);
});

test('a node that quotes only a gas price is paid that, for this chain alone', async () => {
  const sent = [];
  world.onRequest = (request, forward) => {
    if (isSend(request)) sent.push(parseTransaction(request.call.params[0]));
    return isMethod('eth_gasPrice')(request) ? rpcReply(request, toHex(parseGwei('3'))) : forward();
  };
  twist(liar, isMethod('eth_getBlockByNumber'), ({ baseFeePerGas: _, ...block }) => block);
  expect((await world.app.act('joinChallenge', { code })).trouble).toBeNull();
  expect(sent).toMatchObject([{ type: 'legacy', gasPrice: parseGwei('3'), chainId: 420105 }]);
});

test('a backup lowers a limit, and never raises one', async () => {
  const other = startBackground(world.fhe);
  await setLimits(other, { tip: '500', step: '0.01', day: '100' });
  const text = await other.ask('createBackup', { vaultPassword: '', password: PASSWORD });
  await world.app.act('restoreBackup', { text, password: PASSWORD });
  expect(await world.app.ask('readLimits')).toMatchObject({ tip: '10', step: '0.01', day: '1' });
});

test('a guess that a node falsely says would revert is tried again by itself', async () => {
  const { app } = world;
  await app.act('joinChallenge', { code });
  revertWith(liar, isMethod('eth_estimateGas'), 'Unknown()');
  expect((await app.guess('books')).trouble.needsRetry).toBe(true);
  world.heal();
  moveClock(15_000);
  expect(await app.settle()).toMatchObject({ trouble: null, game: { rows: [{ word: 'books' }] } });
});

test('twenty games in a day raise no question, with a base fee and a tip of 1 gwei each', async () => {
  const { app } = world;
  const baseFeePerGas = toHex(parseGwei('1'));
  twist(liar, isMethod('eth_getBlockByNumber'), (block) => ({ ...block, baseFeePerGas }), Infinity);
  await app.ask('chooseLeaderboard', { joins: true });
  for (let games = 0; games < 20; games++) {
    await app.act('newGame');
    for (const word of ['books', 'cakes', 'ducks', await app.secret()]) await app.guess(word);
    expect(await app.settle()).toMatchObject({ gameQuestion: null, game: { ending: { minted: true } } });
  }
  console.log(`Twenty games counted as at most ${(await app.ask('readLimits')).spent} ETH`);
});

// The height stays with this devnet's reader, so this test comes last.
test('a block that a node made up is given up after five minutes, and the game goes on', async () => {
  const { app } = world;
  await app.act('joinChallenge', { code });
  const invented = { number: toHex(10 ** 9), timestamp: toHex(2 ** 40) };
  twist(liar, isMethod('eth_getBlockByNumber'), (block) => ({ ...block, ...invented }), 1);
  await app.settle();
  world.heal();
  expect((await app.guess('books')).trouble.message).toContain('behind');
  moveClock(5 * 60_000);
  expect(await app.settle()).toMatchObject({ trouble: null, game: { rows: [{ word: 'books' }] } });
});
