import { parseGwei, toHex } from 'viem';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { openFheNetwork } from '../../lib/fhe/hosts';
import { isSend, rpcReply } from '../support/fault-proxy';
import { testHost } from '../support/fhe-chain';
import { startWorld } from './world';

let world;
beforeAll(async () => {
  world = await startWorld();
  await world.app.act('newGame');
});
afterAll(() => world.stop());

/** Runs the clock and every timer 100 times as fast until `work` is done. */
async function quickly(work) {
  vi.useFakeTimers({ toFake: ['Date', 'setTimeout', 'clearTimeout'] });
  const clock = setInterval(() => vi.advanceTimersByTime(1000), 10);
  try {
    return await work();
  } finally {
    clearInterval(clock);
    vi.useRealTimers();
  }
}

test('a transaction whose fee has fallen behind is said to be waiting, and its replacement obeys the limits', async () => {
  const { app, rpc, fhe } = world;
  const pool = async () => (await rpc('eth_pendingTransactions')).map(({ hash }) => hash);
  await rpc('evm_setAutomine', false);
  await app.ask('guess', { ...app.row(), word: 'books' });
  await vi.waitUntil(async () => (await pool()).length === 1, 120_000);
  const [first] = await pool();
  await rpc('hardhat_setNextBlockBaseFeePerGas', toHex(parseGwei('200')));
  await rpc('evm_mine');

  const now = Date.now;
  const clock = vi.spyOn(Date, 'now').mockImplementation(() => now() + 61_000);
  await vi.waitUntil(() => !app.background.jobs.isBusy, 120_000);
  clock.mockRestore();
  expect((await app.background.publish()).view.trouble).toEqual({
    message: 'The transaction has not been mined yet.',
    needsRetry: false,
  });

  // At 200 gwei, the replacement could cost more than a step may.
  const { gameQuestion } = await app.settle();
  expect({ reason: gameQuestion.reason, pool: await pool() }).toEqual({
    reason: 'Your limit for one step is 0.1 ETH.',
    pool: [first],
  });
  await expect(app.ask('declineStep', gameQuestion)).rejects.toThrow('already sent');
  await app.ask('approveStep', gameQuestion);
  await vi.waitUntil(async () => (await pool()).some((hash) => hash !== first), 120_000);
  await rpc('evm_mine');
  await rpc('hardhat_setNextBlockBaseFeePerGas', toHex(parseGwei('1')));
  await rpc('evm_mine');
  await rpc('evm_setAutomine', true);
  expect((await app.settle()).game.rows).toMatchObject([{ word: 'books' }]);
  expect([await fhe.chain.reader.getTransactionCount({ address: app.address() }), world.proxy.padsUsedTwice()]).toEqual(
    [2, []],
  );
});

test.each([
  [404, () => ({ status: 404, body: '{"error":"ct_not_found"}' })],
  [204, () => ({ status: 204 })],
])(
  'a row that the network answers with %i keeps waiting for 60 s, says so, and goes on by itself',
  async (_, reply) => {
    const { app } = world;
    const word = ['cakes', 'ducks'][app.game().rows.length - 1];
    let asked = 0;
    world.onRequest = (request, forward) => (testHost.isDecryption(request) && ++asked ? reply() : forward());
    await app.ask('guess', { ...app.row(), word });
    await vi.waitUntil(() => asked > 3, 120_000);
    expect((await app.background.publish()).view).toMatchObject({
      trouble: null,
      game: { move: { stage: 'scoring' } },
    });

    const now = Date.now;
    const clock = vi.spyOn(Date, 'now').mockImplementation(() => now() + 61_000);
    await vi.waitUntil(() => !app.background.jobs.isBusy, 120_000);
    const { trouble } = (await app.background.publish()).view;
    clock.mockRestore();
    expect(trouble).toEqual({ message: expect.stringContaining('after 60 s'), needsRetry: false });
    world.heal();
    expect((await app.settle()).game.rows.at(-1).word).toBe(word);
  },
);

test('a decryption service that takes a request and never answers is given up on', async () => {
  const { app } = world;
  const [{ lastReached: network, permits }, { rows }] = [app.data(), await app.board()];
  const { fhe } = await openFheNetwork(network);
  world.onRequest = () => new Promise(() => undefined);
  const reading = quickly(() => fhe.unseal(permits.list[0], [rows[0].result]));
  await expect(reading).rejects.toThrow('The decryption service is not answering');
});

test('a node whose count of pending transactions is out of date does not get a waiting guess cancelled', async () => {
  world.heal();
  world.restart({ isNewProfile: true });
  const { app, rpc } = world;
  await app.settle();
  await app.act('newGame');
  await rpc('evm_setAutomine', false);
  await app.ask('guess', { ...app.row(), word: 'books' });
  await vi.waitUntil(async () => (await rpc('eth_pendingTransactions')).length === 1, 120_000);

  const sent = [];
  let looks = 0;
  world.onRequest = (request, forward) => {
    const { method, params } = request.call ?? {};
    if (isSend(request)) sent.push(params[0]);
    if (method === 'eth_getTransactionReceipt' && looks > 0) looks++;
    if (method !== 'eth_getTransactionCount' || params[1] !== 'pending') return forward();
    looks++;
    return rpcReply(request, '0x0');
  };
  world.restart();
  await world.app.background.publish();
  await vi.waitUntil(() => looks > 2 || sent.length > 0, 120_000);
  world.heal();
  await rpc('evm_mine');
  await rpc('evm_setAutomine', true);
  expect(sent).toEqual([]);
  expect((await world.app.settle()).game.rows).toMatchObject([{ word: 'books' }]);
});
