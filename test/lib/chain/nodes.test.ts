import { afterAll, beforeAll, beforeEach, expect, test, vi } from 'vitest';
import { countGames, factoryOf } from '../../../lib/chain/contracts/factory';
import { blockPages } from '../../../lib/chain/node/block-pages';
import { openNetwork } from '../../../lib/chain/node/clients';
import { isTransient, nodeFailureOf, revertName } from '../../../lib/chain/node/failures';
import { startBackground } from '../../support/background';
import { DROP, isSend, limitingLogs, rpcError, startFaultProxy } from '../../support/fault-proxy';
import { startFheChain } from '../../support/fhe-chain';
import { answerAt } from '../../support/lagging-node';

const LONG_WAIT = { timeout: 120_000, interval: 10 };

let fhe, proxy, asked;
let clients = 0;
beforeAll(async () => {
  fhe = await startFheChain();
  proxy = await startFaultProxy(fhe.deployment);
});
beforeEach(() => answer((_, forward) => forward()));
afterAll(() => Promise.all([proxy.close(), fhe.stop()]));

const rpc = (method, ...params) => fhe.chain.provider.request({ method, params });
const connect = (more = {}) => openNetwork({ ...proxy.deploymentFor(`client-${++clients}`), ...more });
const startApp = () => startBackground(fhe, { devnetUrl: `${proxy.url}/app-${++clients}/rpc` });

function answer(intercept) {
  asked = [];
  proxy.intercept = (request, forward) => {
    asked.push({ ...request.call, client: request.client, at: performance.now() });
    return intercept(request, forward);
  };
}

test('a revert is asked for once, and any other refusal six times, whatever its words', async () => {
  const network = connect();
  const reverting = { ...factoryOf(network), functionName: 'refuse', args: [fhe.relayer.address, 0] };
  expect(revertName(await network.reader.simulateContract(reverting).catch((error) => error))).toBe('NotRelayer');
  expect(asked.map(({ method }) => method)).toEqual(['eth_getBlockByNumber', 'eth_call']);

  answer((request) => rpcError(request, 4711, 'words that nobody has seen'));
  const error = await network.reader.getGasPrice().catch((thrown) => thrown);
  expect([nodeFailureOf(error), isTransient(error), asked.length]).toEqual(['refused', true, 6]);
});

test('a node that names a time to wait is asked nothing before it, by any call', async () => {
  const { reader } = connect();
  const busy = (request, wait) => ({
    ...rpcError(request, -32016, 'slow down', 429),
    headers: { 'Retry-After': wait },
  });
  answer((request, forward) => (asked.length === 1 ? busy(request, '1') : forward()));
  await reader.getGasPrice();
  expect(asked[1].at - asked[0].at).toBeGreaterThanOrEqual(1000);

  answer((request) => busy(request, new Date(Date.now() + 120_000).toUTCString()));
  const failures = [await reader.getGasPrice().catch(nodeFailureOf), await reader.getChainId().catch(nodeFailureOf)];
  expect([failures, asked.length]).toEqual([['busy', 'busy'], 1]);
});

test.each([
  ['down', () => DROP],
  ['stuck at an old block', (request, forward) => answerAt(1, request, forward)],
])('when the first node is %s the next one serves, and is asked first from then on', async (_, fail) => {
  const network = connect({ nodes: [`${proxy.url}/spare/rpc`] });
  await network.reader.getBlock();
  answer((request, forward) => (request.client === 'spare' ? forward() : fail(request, forward)));
  expect([await countGames(network, fhe.relayer.address), await countGames(network, fhe.relayer.address)]).toEqual([
    0, 0,
  ]);
  expect(asked.map(({ client }) => client === 'spare')).toEqual([false, true, true, true, true]);
});

test('a rate limit during a scan of logs is waited out, at the same width', async () => {
  const { reader } = connect();
  answer((request, forward) => (asked.length === 2 ? rpcError(request, -32007, 'limit', 429) : forward()));
  for await (const _ of blockPages({ fromBlock: 0n, toBlock: 5n }, 'oldest-first', (page) => reader.getLogs(page), 2n));
  expect(asked.map(({ params: [{ fromBlock, toBlock }] }) => [+fromBlock, +toBlock].join())).toEqual([
    '0,1',
    '2,3',
    '2,3',
    '4,5',
  ]);
});

test('Verify and the chain view ask for logs only in the blocks of their game, even of a node that lags', async () => {
  const app = startApp();
  await app.act('newGame');
  await app.guess('books');
  await rpc('hardhat_mine', '0x400');
  await app.act('giveUp', app.row());
  const game = app.game().address;
  let lagging = 2;
  answer((request, forward) =>
    request.call?.method === 'eth_getLogs' && lagging-- > 0
      ? answerAt(1, request, forward)
      : limitingLogs(1)(request, forward),
  );
  const { transactions } = await app.ask('verifyGame', { game });
  expect(transactions.map(({ event }) => event)).toEqual(['Joined', 'GuessScored', 'GaveUp', 'WordRevealed']);
  expect(asked.filter(({ method }) => method === 'eth_getLogs')).toHaveLength(6);
  expect((await app.ask('observeGame', { game })).rows[0].transaction).toEqual(transactions[1]);
});

test('an open page causes no request until one is due, and then three, however many games are settled', async () => {
  const app = startApp();
  for (let games = 0; games < 3; games++) {
    await app.act('newGame');
    await app.act('giveUp', app.row());
  }
  const tick = async () => {
    const before = proxy.count;
    await app.ask('tick');
    await vi.waitUntil(() => !app.background.jobs.isBusy, LONG_WAIT);
    return proxy.count - before;
  };
  const clock = vi.spyOn(Date, 'now').mockReturnValue(app.background.runtime.facts.syncAt - 1);
  const early = await tick();
  clock.mockReturnValue(app.background.runtime.facts.syncAt);
  const due = await tick();
  clock.mockRestore();
  expect([early, due]).toEqual([0, 3]);
});

test('a Challenge whose transaction meets an outage is made once, with no second click', async () => {
  const app = startApp();
  await app.settle();
  let lost = 0;
  answer((request, forward) =>
    (lost > 0 || isSend(request)) && ++lost <= 14 ? forward().then(() => DROP) : forward(),
  );
  await app.ask('createChallenge', { word: 'crane' });
  expect([lost > 14, await countGames(fhe.network, app.address(), 'set')]).toEqual([true, 1]);
});
