import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { countGames, listGames } from '../../../lib/chain/contracts/factory';
import { PROVER_STOPPED } from '../../../lib/fhe/prover/protocol';
import { secretOf, startBackground, unprovenRunner } from '../../support/background';
import { startFheChain } from '../../support/fhe-chain';

let fhe;
beforeAll(async () => {
  fhe = await startFheChain({ answers: ['crane'] });
});
afterAll(() => fhe.stop());

const countWordsSet = (app) => countGames(fhe.network, app.address(), 'set');

/** Returns a prover whose first inputs are refused on chain, as those are that a host signed with its earlier key. */
function refusedAtFirst(times) {
  let runs = 0;
  return vi.fn((order, onReport) => {
    const account = runs++ < times ? { account: fhe.relayer.address } : {};
    const awaitJob = async () => ({ ...(await order.awaitJob()), ...account });
    return unprovenRunner(fhe)({ ...order, awaitJob }, onReport);
  });
}

test('a game starts no prover, and a form starts the one that then encrypts its word', async () => {
  const proverRunner = vi.fn(unprovenRunner(fhe));
  const app = startBackground(fhe, { proverRunner });
  await app.act('newGame');
  expect([(await app.guess('books')).prover, proverRunner.mock.calls.length]).toEqual([null, 0]);
  expect((await app.act('prepareProver')).prover).toEqual({ name: 'ready' });
  expect([(await app.act('createChallenge', { word: 'abbey' })).prover, proverRunner.mock.calls.length]).toEqual([
    null,
    1,
  ]);
});

test('a word that the host refuses is proven anew, and is set once', async () => {
  const proverRunner = refusedAtFirst(1);
  const app = startBackground(fhe, { proverRunner });
  await app.ask('createChallenge', { word: 'abbey' });
  const [address] = await listGames(fhe.network, app.address(), { from: 0, to: 1 }, 'set');
  expect([await secretOf(fhe, address), await countWordsSet(app), proverRunner.mock.calls.length]).toEqual([
    'abbey',
    1,
    2,
  ]);
});

test('a word that the host refuses twice is not proven a third time, and the error says why', async () => {
  const proverRunner = refusedAtFirst(3);
  const app = startBackground(fhe, { proverRunner });
  await expect(app.ask('createChallenge', { word: 'abbey' })).rejects.toThrow('The host refused the encrypted input');
  expect([await countWordsSet(app), proverRunner.mock.calls.length]).toEqual([0, 2]);
});

test('the background is kept awake through a proof, and no longer', async () => {
  const keepAwake = vi.fn();
  const proverRunner = vi.fn(async () => () => undefined);
  const app = startBackground(fhe, { proverRunner, keepAwake });
  const failure = app.ask('createChallenge', { word: 'abbey' }).catch(({ message }) => message);
  await vi.waitUntil(() => proverRunner.mock.lastCall, 120_000);
  await app.settle();
  expect(keepAwake).toHaveBeenLastCalledWith(true);
  proverRunner.mock.lastCall[1](PROVER_STOPPED);
  expect(await failure).toBe(PROVER_STOPPED.message);
  await app.settle();
  expect(keepAwake).toHaveBeenLastCalledWith(false);
});
