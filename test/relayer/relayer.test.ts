import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import pino from 'pino';
import { formatEther } from 'viem';
import { generatePrivateKey } from 'viem/accounts';
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { backoffMs } from '../../lib/base/backoff';
import { deploymentId } from '../../lib/chain/deployment';
import { createProver } from '../../lib/fhe/prover/prover';
import { endOfDay } from '../../lib/game/day';
import { ANSWERS } from '../../lib/game/generated/answers';
import { RELAYER_TIMEOUT_SECONDS } from '../../lib/game/mode';
import { encodeWord } from '../../lib/game/word';
import { readConfig } from '../../relayer/config';
import { serveHealth } from '../../relayer/health';
import { Relayer } from '../../relayer/relayer';
import { secretOf, startBackground, unprovenRunner } from '../support/background';
import { run } from '../support/command';
import { openBoard } from '../support/contracts/modes';
import { factoryOf } from '../support/contracts/solo';
import { scratchFolder } from '../support/data-folder';
import { limitingLogs, startFaultProxy } from '../support/fault-proxy';
import { revertOf, startFheChain, testHost } from '../support/fhe-chain';
import { lagService } from '../support/service-lag';

const LONG_WAIT = { timeout: 300_000, interval: 50 };

let fhe, factory, player, environment;
beforeAll(async () => {
  fhe = await startFheChain();
  // The relayer counts its spending afresh at midnight, which must not come during a test.
  await fhe.nextDay();
  [factory, player] = [await factoryOf(fhe), await fhe.createAccount()];
  environment = {
    RELAYER_PRIVATE_KEY: fhe.relayerKey,
    RELAYER_DEVNET_URL: fhe.deployment.urls.rpc,
    RELAYER_POLL_MS: '50',
    RELAYER_BOOKMARK_FILE: join(scratchFolder(), 'bookmark.json'),
    RELAYER_HEALTH_PORT: '0',
  };
});
afterEach(() => vi.restoreAllMocks());
afterAll(() => fhe.stop());

function start(prove = createProver(unprovenRunner(fhe)), settings = {}) {
  const lines = [];
  const stopping = new AbortController();
  const relayer = new Relayer(
    readConfig({ ...environment, ...settings }),
    prove,
    pino({}, { write: (line) => lines.push(JSON.parse(line)) }),
  );
  const running = relayer.run(stopping.signal);
  const stop = () => {
    stopping.abort();
    return running;
  };
  onTestFinished(stop);
  return { relayer, lines, stop, served: (count) => vi.waitUntil(() => relayer.health.served >= count, LONG_WAIT) };
}

async function createGames(count) {
  const games = [];
  while (games.length < count) games.push((await openBoard(fhe, factory, player, 'createRelayedGame')).game);
  return games;
}

const drawnFor = async (game) => ANSWERS[await fhe.readRaw(await game.read('getWordId'))];
const sent = () => fhe.chain.reader.getTransactionCount({ address: fhe.relayer.address });

async function expectServed(games) {
  for (const game of games) expect(await secretOf(fhe, game.address)).toBe(await drawnFor(game));
}

test('it catches up from the chain in one proof, follows new games, and logs no word or key', async () => {
  const games = await createGames(5);
  const { lines, served } = start();
  await served(5);
  games.push(...(await createGames(1)));
  await served(6);
  await expectServed(games);
  expect([await sent(), lines.filter(({ words }) => words).map(({ words }) => words)]).toEqual([6, [5, 1]]);

  const logged = lines.flatMap((line) => Object.values(line).map(String));
  const words = await Promise.all(games.map(drawnFor));
  expect([...words, ...words.map((word) => `${encodeWord(word)}`)].filter((secret) => logged.includes(secret))).toEqual(
    [],
  );
  expect(JSON.stringify(lines)).not.toContain(fhe.relayerKey.slice(2));
});

test('after a restart it serves no game twice, and skips one that was cancelled', async () => {
  const [cancelled, waiting] = await createGames(2);
  await fhe.travel(RELAYER_TIMEOUT_SECONDS);
  await cancelled.send(player, 'cancel');
  const before = await sent();
  const { relayer, served } = start();
  await served(1);
  await expectServed([waiting]);
  expect([await sent(), relayer.health.waiting]).toEqual([before + 1, 0]);
});

test('it retries with growing delays, and its health route says so meanwhile', async () => {
  expect([1, 2, 3, 7, 2000].map((failures) => backoffMs(failures))).toEqual([1000, 2000, 4000, 60_000, 60_000]);
  const games = await createGames(1);
  const prove = vi
    .fn(createProver(unprovenRunner(fhe)))
    .mockRejectedValueOnce(new Error('down'))
    .mockRejectedValueOnce(new Error('down'));
  const { relayer, lines, served } = start(prove);
  const url = await serveHealth(relayer, { host: '127.0.0.1', port: 0 });
  await vi.waitUntil(() => relayer.health.status === 'failing', LONG_WAIT);
  expect((await fetch(url)).status).toBe(503);

  await served(1);
  await vi.waitUntil(() => relayer.health.status === 'ok', LONG_WAIT);
  await expectServed(games);
  expect([await (await fetch(url)).json(), lines.flatMap(({ retryInMs }) => retryInMs ?? [])]).toEqual([
    { status: 'ok', waiting: 0, served: 1, spent: expect.stringMatching(/^0\.0*[1-9]/) },
    [1000, 2000],
  ]);
});

test('one game that fails does not hold up the next, and is served later', async () => {
  const games = await createGames(2);
  const honest = createProver(unprovenRunner(fhe));
  const spoilFirst = async (...args) =>
    (await honest(...args)).map((input, index) =>
      index === 0 ? { ...input, signature: '0x00', proof: '0x00' } : input,
    );
  const { lines, served } = start(vi.fn(honest).mockImplementationOnce(spoilFirst));
  await served(2);
  await expectServed(games);
  expect(lines.filter(({ transaction }) => transaction).map(({ game }) => game)).toEqual([
    games[1].address,
    games[0].address,
  ]);
});

test('the factory lists the Relayed games, oldest first, a page at a time', async () => {
  const created = await fhe.chain.reader.getContractEvents({ ...factory, eventName: 'GameCreated', fromBlock: 0n });
  const games = created.map(({ args }) => args.game);
  expect([
    await factory.read('relayedCount'),
    await factory.read('relayedGames', 1, 2),
    await factory.read('relayedGames', games.length, 2),
  ]).toEqual([BigInt(games.length), games.slice(1, 3), []]);
});

test('a flood of games from one transaction waits its turn, stops at the share of its caller, and holds up nobody', async () => {
  await fhe.nextDay();
  const [flooder, other] = [await fhe.createAccount(), await fhe.createAccount()];
  await (await fhe.deploy(flooder, 'Flooder')).send(flooder, 'createRelayedGames', factory.address, testHost.flood);
  const { game } = await openBoard(fhe, factory, other, 'createRelayedGame');
  const before = await sent();
  const { relayer, lines } = start(undefined, { RELAYER_GAMES_PER_CALLER: '3' });
  await vi.waitUntil(() => lines.some(({ msg }) => msg === 'refused games'), LONG_WAIT);
  const served = lines.filter(({ transaction }) => transaction).map((line) => line.game);
  expect([served.length, served.indexOf(game.address), await sent(), relayer.health.waiting]).toEqual([
    4,
    1,
    before + 5,
    0,
  ]);
  expect(await revertOf(factory.send(flooder, 'createRelayedGame', 1))).toBe('RelayerRefuses');
  expect(await factory.read('refusedUntil', other.address)).toBe(0n);
});

test('a restart does not renew the budget, and a player who will not be served is told, and can cancel at once', async () => {
  const app = startBackground(fhe);
  await app.act('newGame', { mode: 'relayed' });
  // Today's four games have cost more than this.
  const budget = formatEther((await fhe.chain.reader.getGasPrice()) * 1_000_000n);
  const { lines, relayer } = start(undefined, { RELAYER_DAILY_BUDGET_ETH: budget });
  await vi.waitUntil(() => lines.some(({ reason }) => reason === "today's budget is spent"), LONG_WAIT);
  expect([relayer.health.served, (await app.settle()).relayerRefusesUntil]).toEqual([0, endOfDay(await fhe.today())]);
  expect((await app.act('giveUp', app.row())).game.ending).toMatchObject({ counts: false });
  expect(await revertOf(factory.send(player, 'refuse', player.address, 0))).toBe('NotRelayer');

  await fhe.nextDay();
  await createGames(1);
  await vi.waitUntil(() => relayer.health.served > 0, LONG_WAIT);
});

test('after a restart it reads only the games from its bookmark on, and all of them if that is damaged', async () => {
  const proxy = await startFaultProxy(fhe.deployment);
  onTestFinished(() => proxy.close());
  const read = new Set();
  proxy.intercept = (request, forward) => {
    if (request.call?.method === 'eth_call') read.add(request.call.params[0].to);
    return limitingLogs(1)(request, forward);
  };
  const file = environment.RELAYER_BOOKMARK_FILE;
  async function gamesRead(change = () => undefined) {
    await fhe.nextDay();
    const games = await createGames(1);
    change();
    read.clear();
    const { served, stop } = start(undefined, { RELAYER_DEVNET_URL: proxy.url });
    const place = Number(await factory.read('relayedCount')) - 1;
    await served(1);
    await vi.waitUntil(() => readFileSync(file, 'utf8').includes(`"place":${place}}`), LONG_WAIT);
    await stop();
    await expectServed(games);
    return (await factory.read('relayedGames', 0, 100)).filter((game) => read.has(game)).length;
  }
  await gamesRead();
  expect(await gamesRead()).toBe(14);
  expect(JSON.parse(readFileSync(file, 'utf8'))).toEqual({
    version: 1,
    deployment: deploymentId(fhe.deployment),
    place: Number(await factory.read('relayedCount')) - 1,
  });
  expect(await gamesRead(() => writeFileSync(file, '{"version": 1, "depl'))).toBe(
    Number(await factory.read('relayedCount')),
  );
});

test("a word is not sent if the node's estimate for it would pass the budget", async () => {
  await fhe.nextDay();
  const [game] = await createGames(1);
  const budget = formatEther((await fhe.chain.reader.getGasPrice()) * 100_000n);
  const { lines, relayer } = start(undefined, { RELAYER_DAILY_BUDGET_ETH: budget });
  await vi.waitUntil(() => lines.some(({ reason }) => reason === "today's budget is spent"), LONG_WAIT);
  expect(relayer.health.served).toBe(0);
  await game.send(player, 'cancel');
});

test.each([
  [{ RELAYER_DAILY_BUDGET_ETH: '1,5' }, /RELAYER_DAILY_BUDGET_ETH is wrong/],
  [{ RELAYER_PRIVATE_KEY: '', RELAYER_DEVNET_URL: '' }, /Set RELAYER_PRIVATE_KEY.*\nSet RELAYER_DEPLOYMENT_FILE/],
  [{ RELAYER_PRIVATE_KEY: 'hunter2' }, /^RELAYER_PRIVATE_KEY must be 64 hexadecimal digits.$/],
  [{ RELAYER_PRIVATE_KEY: '', RELAYER_KEY_FILE: '/no/such/file' }, /RELAYER_KEY_FILE must name/],
  [{ RELAYER_DEPLOYMENT_FILE: 'package.json' }, /RELAYER_DEPLOYMENT_FILE must name/],
  [
    { RELAYER_POLL_MS: 'often', RELAYER_DEVNET_URL: 'nowhere' },
    /RELAYER_DEVNET_URL is wrong.*\nRELAYER_POLL_MS is wrong/,
  ],
])('%o fails at the start, by name', (change, message) => {
  expect(() => readConfig({ ...environment, ...change })).toThrow(message);
});

test("the program exits with 1 for a key that is not the deployment's relayer", async () => {
  const { code, output } = await run('relayer', [], {
    ...environment,
    RELAYER_PRIVATE_KEY: generatePrivateKey(),
  }).exit;
  expect([code, output]).toEqual([1, expect.stringContaining(`this deployment's relayer is ${fhe.relayer.address}`)]);
});

test('a decryption service that lags is waited for, and no game fails', async () => {
  await fhe.nextDay();
  const games = await createGames(1);
  const denied = lagService(fhe);
  const { lines } = start();
  const logged = () => lines.filter(({ game }) => game === games[0].address).map(({ msg }) => msg);
  await vi.waitUntil(() => logged().length >= 2, LONG_WAIT);
  expect(logged()).toEqual(['found a game', 'served a game']);
  await expectServed(games);
  expect(denied).not.toEqual([]);
});
