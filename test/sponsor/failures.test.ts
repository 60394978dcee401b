import { toHex, zeroAddress } from 'viem';
import { afterAll, beforeAll, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { countGames } from '../../lib/chain/contracts/factory';
import { DELEGATE, readDelegation } from '../../lib/chain/send/sponsor/delegate';
import { ENTRY_POINT, readOperationNonce } from '../../lib/chain/send/sponsor/user-operation';
import { queryOf } from '../../lib/game/query';
import { encodeWord } from '../../lib/game/word';
import { countOperations } from '../../scripts/bench/serve/operations';
import { startBackground } from '../support/background';
import { DROP, isOperation, rpcError, rpcReply, startFaultProxy } from '../support/fault-proxy';
import { post, startFheChain } from '../support/fhe-chain';
import { memoryArea } from '../support/memory-area';

const LONG_WAIT = { timeout: 120_000, interval: 20 };

let fhe, proxy, app, disk, factory, operator;
beforeAll(async () => {
  fhe = await startFheChain({ sponsor: true, decks: 0 });
  proxy = await startFaultProxy(fhe.deployment);
  [factory, operator] = [
    await fhe.contractAt('FHEordleFactory', fhe.deployment.contracts.factory),
    await fhe.createAccount(),
  ];
});
beforeEach(async () => {
  heal();
  disk = {};
  restart();
  await app.settle();
});
afterAll(() => Promise.all([proxy.close(), fhe.stop()]));

let runs = 0;
function restart() {
  // A background that has stopped writes no more.
  disk = structuredClone(disk);
  app = startBackground(fhe, { local: memoryArea(disk), devnetUrl: `${proxy.url}/${++runs}/rpc` });
}

const rpc = (method, ...params) => fhe.chain.provider.request({ method, params });
const heal = () => meet(() => false);
const start = () => app.act('newGame', { mode: 'relayed' });
const games = () => countGames(fhe.network, app.address());
const delegation = () => readDelegation(fhe.chain.reader, app.address());

function meet(matches, act) {
  proxy.intercept = (request, forward) => (matches(request) ? act(request, forward) : forward());
}

async function changeResult(request, forward, change) {
  return rpcReply(request, { ...JSON.parse((await forward()).body).result, ...change });
}

describe.each([
  [
    'refuses',
    () =>
      meet(
        ({ service }) => service === 'paymaster',
        (request) => rpcError(request, -32000, 'No\u202e.'),
      ),
    'The sponsor refused: “No .”',
  ],
  [
    'has run dry',
    () =>
      meet(
        ({ service }) => service === 'paymaster',
        (...args) => changeResult(...args, { paymaster: operator.address }),
      ),
    'The sponsor has run out of funds.',
  ],
  [
    'names no paymaster, so that the account would pay its fees',
    () =>
      meet(
        ({ call }) => call?.method === 'pm_getPaymasterData',
        (...args) => changeResult(...args, { paymaster: zeroAddress }),
      ),
    'The sponsor named no paymaster.',
  ],
  [
    'is on a chain with other code at the delegate',
    async () => {
      const code = await fhe.chain.reader.getCode({ address: DELEGATE });
      await rpc('hardhat_setCode', DELEGATE, `${code}00`);
      onTestFinished(() => rpc('hardhat_setCode', DELEGATE, code));
    },
    'This chain lacks the known Simple7702Account',
  ],
])('a sponsor that %s', (_, arrange, message) => {
  test('is explained, and the account pays once it can, without a click', async () => {
    await arrange();
    expect((await start()).trouble).toEqual({
      message: expect.stringContaining(message),
      needsRetry: false,
      needsFunds: true,
    });
    await fhe.chain.fund(app.address());
    expect([(await app.settle()).trouble, await games(), await delegation()]).toEqual([null, 1, 'none']);
  });
});

test('a sponsor that is down is waited for, and only after two minutes is the player asked for ETH', async () => {
  meet(
    ({ service }) => service === 'bundler',
    () => ({ status: 500 }),
  );
  const waiting = { message: 'The sponsor is not answering.', needsRetry: false };
  expect([(await start()).trouble, (await app.settle()).trouble]).toEqual([waiting, waiting]);

  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 121_000, shouldAdvanceTime: true });
  onTestFinished(() => vi.useRealTimers());
  expect((await app.settle()).trouble).toMatchObject({
    message: expect.stringContaining(waiting.message),
    needsFunds: true,
  });
  await fhe.chain.fund(app.address());
  expect([(await app.settle()).trouble, await games(), await delegation()]).toEqual([null, 1, 'none']);
});

test("a batch does not fail when the bundler's estimate of it is a little low", async () => {
  await app.act('newGame');
  const fromBlock = await fhe.chain.reader.getBlockNumber();
  meet(
    ({ call }) => call?.method === 'eth_estimateUserOperationGas',
    async (request, forward) => {
      const { result } = JSON.parse((await forward()).body);
      return rpcReply(request, { ...result, callGasLimit: toHex(BigInt(result.callGasLimit) - 15_000n) });
    },
  );
  expect((await app.guess(await app.secret())).game.ending).toMatchObject({ result: 'won', settled: true });
  expect((await countOperations(fhe.chain.reader, fromBlock)).wasted).toBe(0);
});

test("a sponsor's answer cannot change what an operation does, and no request holds the guess", async () => {
  await factory.send(operator, 'stockWord');
  await app.act('newGame');
  const seen = [];
  meet(
    ({ service }) => service === 'paymaster' || service === 'bundler',
    (request, forward) => {
      seen.push(request.body);
      const isQuote = /^pm_|estimate/.test(request.call.method);
      return isQuote
        ? changeResult(request, forward, { callData: '0x', sender: zeroAddress, nonce: '0x9' })
        : forward();
    },
  );
  expect((await app.guess('books')).game.rows).toMatchObject([{ word: 'books' }]);
  const [{ pad, paddedGuess }] = (await app.board()).rows;
  const holds = (value) => seen.some((body) => body.includes(toHex(value, { size: 32 }).slice(2)));
  const secrets = [encodeWord('books'), queryOf('books'), paddedGuess ^ queryOf('books'), await fhe.readRaw(pad)];
  expect([holds(paddedGuess), secrets.some(holds)]).toEqual([true, false]);
});

test.each([
  ['its reply is lost', (_, forward) => forward().then(() => DROP)],
  ['it is repeated', (_, forward) => forward().then(() => forward())],
  ['the service worker stops as it leaves', () => restart() ?? DROP],
  ['the service worker stops once it is sent', (_, forward) => forward().then(() => restart() ?? DROP)],
])('an operation takes effect once when %s', async (_, act) => {
  const [first, run] = [app, String(runs)];
  meet(
    (request) => request.client === run && (app !== first || isOperation(request)),
    (request, forward) => (app === first ? act(request, forward) : DROP),
  );
  await first.ask('newGame', { mode: 'relayed' });
  await vi.waitUntil(async () => (await app.settle()).game?.address, LONG_WAIT);
  await vi.waitUntil(() => !first.background.jobs.isBusy, LONG_WAIT);
  expect([await games(), await readOperationNonce(fhe.chain.reader, app.address())]).toEqual([1, 1]);
});

describe.each(['none', 'ours'])(
  'a bundler that keeps an operation back, from an account whose delegation is %s',
  (before) => {
    let kept;
    beforeEach(async () => {
      if (before === 'ours') await app.ask('createChallenge', { word: 'crane' });
      meet(isOperation, (request) => {
        kept = request.call;
        return DROP;
      });
      await fhe.chain.fund(app.address());
    });

    test('cannot have it mined after the account has paid', async () => {
      expect([(await start()).trouble, await games(), await delegation()]).toEqual([null, 1, before]);
      const { body } = await post(fhe.deployment.sponsor.bundler, kept);
      expect(body.error.message).toMatch(/nonce/i);
    });

    test("has it mined just before the account's own transaction, which then does nothing", async () => {
      const { intercept } = proxy;
      let isLate = false;
      proxy.intercept = async (request, forward) => {
        if (request.call?.method === 'eth_sendRawTransaction' && !isLate) {
          isLate = true;
          await post(fhe.deployment.sponsor.bundler, kept);
          await vi.waitUntil(async () => (await games()) === 1, LONG_WAIT);
        }
        return intercept(request, forward);
      };
      await start();
      expect([isLate, (await app.settle()).trouble, app.game().address !== null, await games()]).toEqual([
        true,
        null,
        true,
        1,
      ]);
    });
  },
);

test('the player undoes the delegation, pays from then on, and can use the sponsor again', async () => {
  await app.ask('createChallenge', { word: 'crane' });
  const address = app.address();
  await expect(app.ask('setSponsored', { address, isOn: false })).rejects.toThrow('Add a little ETH first');
  expect(await app.ask('listAccounts')).toMatchObject([{ isSponsored: true, isDelegated: true }]);

  await fhe.chain.fund(address);
  await app.act('setSponsored', { address, isOn: false });
  expect([(await start()).cost > 0, await games(), await delegation()]).toEqual([true, 1, 'none']);
  await app.act('setSponsored', { address, isOn: true });
  await app.ask('createChallenge', { word: 'crane' });
  expect([await delegation(), await readOperationNonce(fhe.chain.reader, address)]).toEqual(['ours', 2]);
});

test('an account that delegates to another contract is left as it is', async () => {
  await rpc('hardhat_setCode', app.address(), `0xef0100${ENTRY_POINT.address.slice(2)}`);
  expect([(await start()).trouble.message, await delegation()]).toEqual([
    expect.stringContaining('delegates to another'),
    'another',
  ]);
});
