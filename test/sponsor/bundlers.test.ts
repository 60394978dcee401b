import { parseGwei, toHex } from 'viem';
import { afterAll, beforeAll, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { countGames } from '../../lib/chain/contracts/factory';
import { openNetwork } from '../../lib/chain/node/clients';
import { connectToSponsor } from '../../lib/chain/send/sponsor/sponsor-client';
import { readOperationNonce } from '../../lib/chain/send/sponsor/user-operation';
import { bundlerCheck } from '../../lib/doctor/bundler-check';
import { sponsorCheck } from '../../lib/doctor/sponsor-check';
import { startBackground } from '../support/background';
import { DROP, isOperation, rpcError, rpcReply, startFaultProxy } from '../support/fault-proxy';
import { startFheChain } from '../support/fhe-chain';
import { asRundler } from './rundler';

const PRICE = 'pimlico_getUserOperationGasPrice';

let fhe, proxy, app, answers, requests;
let profiles = 0;
beforeAll(async () => {
  fhe = await startFheChain({ sponsor: true });
  proxy = await startFaultProxy(fhe.deployment);
  proxy.intercept = (request, forward) => {
    if (request.service === 'bundler' || request.service === 'paymaster') requests.push(request);
    const answer = answers[request.call?.method] ?? answers[request.service];
    return answer ? answer(request, forward) : forward();
  };
});
beforeEach(async () => {
  answers = {};
  requests = [];
  app = startBackground(fhe, { devnetUrl: `${proxy.url}/${++profiles}/rpc` });
  await app.settle();
});
afterAll(() => Promise.all([proxy.close(), fhe.stop()]));

const saying = (result) => (request) => rpcReply(request, result);
const refusing = (message) => (request) => rpcError(request, -32602, message);
const gwei = (amount) => toHex(parseGwei(String(amount)));
const priceOf = (tip) => saying({ standard: { maxFeePerGas: gwei(tip + 2), maxPriorityFeePerGas: gwei(tip) } });

const start = () => app.act('newGame', { mode: 'relayed' });
const sent = () => requests.filter(isOperation).map(({ call }) => call.params[0]);
const count = (method) => requests.filter(({ call }) => call.method === method).length;

async function expectSponsoredStart() {
  expect({ trouble: (await start()).trouble, games: await countGames(fhe.network, app.address()) }).toEqual({
    trouble: null,
    games: 1,
  });
}

function stopClock() {
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => vi.useRealTimers());
}

describe('with a node whose tip is 0', () => {
  beforeEach(() => {
    answers.eth_maxPriorityFeePerGas = saying('0x0');
  });

  test("the devnet's bundler refuses an operation that offers the node's fees", async () => {
    answers[PRICE] = refusing('No such method.');
    expect((await start()).trouble.message).toContain('FeePerGas must be at least');
  });

  test("a new account offers Alto's price, and plays", expectSponsoredStart);

  test("a new account offers Rundler's price, in requests that Rundler's rules take", async () => {
    answers.bundler = asRundler;
    await expectSponsoredStart();
    await app.ask('createChallenge', { word: 'crane' });
    expect(sent().map(({ factory }) => factory)).toEqual(['0x7702', undefined]);
  });
});

test.each([
  [4, 5],
  [9, 9],
])('a bundler that asks for a tip of %i gwei is offered %i, within the limit of 10', async (asked, offered) => {
  answers[PRICE] = priceOf(asked);
  await expectSponsoredStart();
  expect(sent().map(({ maxPriorityFeePerGas }) => maxPriorityFeePerGas)).toEqual([gwei(offered)]);
});

test('nothing is signed for a bundler that asks for more than the limit', async () => {
  answers[PRICE] = priceOf(11);
  expect({ message: (await start()).trouble.message, sent: sent() }).toEqual({
    message: expect.stringContaining('above your spending limits'),
    sent: [],
  });
});

test('a bundler that has raised its price since it was asked is asked again', async () => {
  await expectSponsoredStart();
  answers[PRICE] = priceOf(4);
  answers.eth_sendUserOperation = (request, forward) =>
    BigInt(request.call.params[0].maxPriorityFeePerGas) < parseGwei('4') ? refusing('Too low.')(request) : forward();
  await app.ask('createChallenge', { word: 'crane' });
  expect(sent().map(({ maxPriorityFeePerGas }) => maxPriorityFeePerGas)).toEqual([gwei(2), gwei(2), gwei(5)]);
});

test.each([
  ['Alto', undefined],
  ['Rundler', asRundler],
])('an operation that %s has forgotten is sent again, and takes effect once', async (_, bundler) => {
  answers.bundler = bundler;
  answers.eth_sendUserOperation = (request) => {
    delete answers.eth_sendUserOperation;
    return rpcReply(request, toHex(0, { size: 32 }));
  };
  await expectSponsoredStart();
  expect({ sends: sent().length, nonce: await readOperationNonce(fhe.chain.reader, app.address()) }).toEqual({
    sends: 2,
    nonce: 1,
  });
});

test('an operation that is waiting at Alto is not sent again, though Alto cannot find it by its hash', async () => {
  let release;
  answers.eth_sendUserOperation = (request, forward) => {
    release = forward;
    return rpcReply(request, toHex(0, { size: 32 }));
  };
  answers.pimlico_getUserOperationStatus = (request) => {
    setTimeout(release);
    return rpcReply(request, { status: 'not_submitted', transactionHash: null });
  };
  await expectSponsoredStart();
  expect({ sends: sent().length, asked: count('pimlico_getUserOperationStatus') > 0 }).toEqual({
    sends: 1,
    asked: true,
  });
});

test('a sponsored player is shown no price, so the node is asked to simulate no game', async () => {
  let estimates = 0;
  answers.eth_estimateGas = (_, forward) => {
    estimates++;
    return forward();
  };
  await startBackground(fhe, { devnetUrl: `${proxy.url}/${++profiles}/rpc` }).settle();
  expect(estimates).toBe(0);
});

test("the permit for the first pad is signed while the game's start is on its way", async () => {
  const permits = () => app.data().permits.list;
  expect(permits()).toEqual([]);
  let release;
  const released = new Promise((resolve) => {
    release = resolve;
  });
  answers.eth_sendUserOperation = async (_, forward) => {
    await released;
    return forward();
  };
  const starting = start();
  await vi.waitFor(() => expect(permits()).toHaveLength(1), { timeout: 120_000 }).finally(release);
  expect((await starting).trouble).toBeNull();
});

test('a guess after the first takes one request to the paymaster and one to the bundler', async () => {
  // The clock stands still, so that the sponsor's answers stay recent however slow this machine is.
  stopClock();
  await app.act('newGame');
  for (const word of ['cakes', 'ducks']) await app.guess(word);
  requests = [];
  expect((await app.guess('books')).game.rows).toHaveLength(3);
  // A slow machine can make a block take long enough for a question about the operation.
  expect(requests.map(({ call }) => call.method).filter((method) => !method.endsWith('Status'))).toEqual([
    'pm_getPaymasterData',
    'eth_sendUserOperation',
  ]);
});

test('a bundler and a paymaster at one URL get 20 requests in a minute together, and the next waits', async () => {
  stopClock();
  const url = proxy.deploymentFor('shared').sponsor.bundler;
  const { bundler, paymaster, limits } = connectToSponsor({ bundler: url, paymaster: url });
  answers.bundler = saying('0x1');
  const asking = [bundler, paymaster].flatMap((client) =>
    Array.from({ length: 11 }, () => client.request({ method: 'eth_chainId' })),
  );
  await Promise.all(asking.slice(0, 20));
  expect({ requests: requests.length, room: limits.paymaster.room }).toEqual({ requests: 20, room: 0 });
  vi.setSystemTime(Date.now() + 61_000);
  await Promise.all(asking);
  expect(requests).toHaveLength(22);
});

test('a bundler that goes on refusing is asked at most 20 times a minute, and the account pays without a wait', async () => {
  // The clock stands still, so a step that waited for the next minute would never end.
  stopClock();
  answers.eth_sendUserOperation = refusing('Never.');
  await start();
  for (let tries = 0; tries < 4; tries++) await app.act('retry');
  await fhe.chain.fund(app.address());
  expect((await app.act('retry')).trouble).toBeNull();
  expect(requests.filter(({ service }) => service === 'bundler').length).toBeLessThanOrEqual(20);
});

describe('the doctor', () => {
  async function check() {
    const { sponsor } = proxy.deploymentFor('doctor');
    const context = { network: fhe.network };
    const bundler = await bundlerCheck(sponsor).run(context);
    const { status, detail } = bundler.status === 'ok' ? await sponsorCheck(sponsor).run(context) : bundler;
    return `${status}: ${detail}`;
  }

  test.each([
    ['Alto', undefined],
    ['Rundler', asRundler],
  ])("passes %s, and neither spends the sponsor's budget nor sends anything", async (_, bundler) => {
    answers.bundler = bundler;
    expect({ result: await check(), agreements: count('pm_getPaymasterData'), sent: sent() }).toEqual({
      result: expect.stringMatching(/^ok: It offers to pay for a new account/),
      agreements: 0,
      sent: [],
    });
  });

  test.each([
    ['is down', { bundler: () => DROP }, 'is not answering'],
    ['serves another chain', { eth_chainId: saying('0x1') }, 'serves chain 1, not chain 420105'],
    ['lacks the EntryPoint', { eth_supportedEntryPoints: saying([]) }, 'does not serve EntryPoint 0.8'],
    ['takes no delegation', { eth_estimateUserOperationGas: refusing('No eip7702Auth.') }, 'No eip7702Auth.'],
    ['gives an empty estimate', { eth_estimateUserOperationGas: saying({}) }, 'gave no estimate'],
    ['asks for too much', { [PRICE]: priceOf(11) }, "above a new player's spending limits"],
  ])('warns of a bundler that %s', async (_, faults, message) => {
    answers = faults;
    expect(await check()).toMatch(new RegExp(`^warning: .*${message}.*players need ETH`));
  });

  test('warns of a bundler that names no price, if the node suggests no tip', async () => {
    answers = { [PRICE]: refusing('No such method.'), eth_maxPriorityFeePerGas: saying('0x0') };
    const deployment = proxy.deploymentFor('doctor');
    expect(await bundlerCheck(deployment.sponsor).run({ network: openNetwork(deployment) })).toEqual({
      status: 'warning',
      detail: expect.stringContaining('names no price and the node suggests no tip'),
    });
  });
});
