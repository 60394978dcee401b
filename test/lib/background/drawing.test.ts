// A start that finds no word ready.

import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { newPlayer } from '../../../scripts/bench/support/player';
import { startBackground } from '../../support/background';
import { factoryOf, NONCE } from '../../support/contracts/solo';
import { DROP, isSend, startFaultProxy } from '../../support/fault-proxy';
import { startFheChain } from '../../support/fhe-chain';
import { memoryArea } from '../../support/memory-area';

let fhe, factory;
beforeAll(async () => {
  fhe = await startFheChain({ decks: 0 });
  factory = await factoryOf(fhe);
});
afterAll(() => fhe.stop());

const sent = (app) => fhe.chain.reader.getTransactionCount({ address: app.address() });

test('shows each step of its draw, and then takes guesses', async () => {
  const phases = new Set();
  const client = await newPlayer(fhe, { onChange: ({ phase }) => phases.add(Object.values(phase).join(' ')) });
  await client.startGame();
  expect([...phases]).toEqual(['starting', 'drawing 1 3', 'drawing 2 3', 'drawing 3 3', 'guessing 0']);
});

test('goes on after a restart in the middle of its draw, with the same game', async () => {
  const proxy = await startFaultProxy(fhe.deployment);
  onTestFinished(() => proxy.close());
  const disk = {};
  let sends = 0;
  let diskAtStop;
  proxy.intercept = async (request, forward) => {
    if (request.client !== 'first') return forward();
    if (diskAtStop) return DROP;
    const reply = await forward();
    if (isSend(request) && ++sends === 3) diskAtStop = structuredClone(disk);
    return diskAtStop ? DROP : reply;
  };
  await startBackground(fhe, { local: memoryArea(disk), devnetUrl: `${proxy.url}/first/rpc` }).ask('newGame');
  await vi.waitUntil(() => diskAtStop, { timeout: 60_000 });

  const app = startBackground(fhe, { local: memoryArea(diskAtStop), devnetUrl: `${proxy.url}/second/rpc` });
  expect(await app.settle()).toMatchObject({ game: { phase: { name: 'guessing' } }, trouble: null, notices: [] });
  expect(await factory.read('getDraw', app.game().address)).toMatchObject({ stepsLeft: 0 });
  expect((await app.guess(await app.secret())).game.ending).toMatchObject({ result: 'won', counts: true });
  expect(await factory.read('gameCount', app.address())).toBe(1n);
});

test('a guess goes on with a draw that an outage has left unfinished', async () => {
  const proxy = await startFaultProxy(fhe.deployment);
  onTestFinished(() => proxy.close());
  let sends = 0;
  let game;
  proxy.intercept = (request, forward) => (isSend(request) && ++sends > 2 ? DROP : forward());
  const onChange = (changed) => {
    game = changed;
  };
  const client = await newPlayer(fhe, { deployment: proxy.deploymentFor('client'), timeoutMs: 0, onChange });
  await expect(client.startGame()).rejects.toThrow();
  expect(game.phase).toMatchObject({ name: 'drawing', step: 2 });

  proxy.intercept = (_, forward) => forward();
  expect((await client.guess({ game: game.id, word: 'books' })).rows).toHaveLength(1);
});

test("leaves a Daily's draw to its first player, and takes over when no step comes", async () => {
  await factory.send(await fhe.createAccount(), 'joinDaily', await fhe.nextDay(), NONCE);
  const app = startBackground(fhe);
  expect(await app.act('playDaily')).toMatchObject({ game: { phase: { name: 'drawing', step: 1 } }, notices: [] });
  expect(await sent(app)).toBe(1);
  await fhe.travel(61);
  expect((await app.settle()).game.phase.name).toBe('guessing');
  expect(await sent(app)).toBe(4);
});

test('draws again the step that a reorganisation takes back', async () => {
  const rpc = (method, ...params) => fhe.chain.provider.request({ method, params });
  const proxy = await startFaultProxy(fhe.deployment);
  onTestFinished(() => proxy.close());
  let beforeLastSend;
  proxy.intercept = async (request, forward) => {
    if (isSend(request)) beforeLastSend = await rpc('evm_snapshot');
    return forward();
  };
  const app = startBackground(fhe, { devnetUrl: `${proxy.url}/player/rpc` });
  await app.act('newGame');
  await rpc('evm_revert', beforeLastSend);
  await fhe.travel(10);
  expect(await factory.read('getDraw', app.game().address)).toMatchObject({ stepsLeft: 1 });
  await app.settle();
  expect((await app.guess(await app.secret())).game.ending).toMatchObject({ result: 'won' });
});
