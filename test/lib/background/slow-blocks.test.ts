import { serializeTransaction } from 'viem';
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { countGames } from '../../../lib/chain/contracts/factory';
import { startBackground } from '../../support/background';
import { startFheChain } from '../../support/fhe-chain';

const LONG_WAIT = { timeout: 120_000, interval: 10 };

let fhe;
beforeAll(async () => {
  fhe = await startFheChain({ answers: ['crane'] });
});
afterEach(() => rpc('evm_setAutomine', true));
afterAll(() => fhe.stop());

const rpc = (method, ...params) => fhe.chain.provider.request({ method, params });
const viewOf = async (app) => (await app.background.publish()).view;

/** Enters these words while no block comes, and returns once the first is in the pool. */
async function enterAhead(words, isHard = false) {
  const app = startBackground(fhe);
  await app.ask('setHardMode', { isOn: isHard });
  await app.act('newGame');
  await rpc('evm_setAutomine', false);
  for (const [row, word] of words.entries()) await app.ask('guess', { game: app.game().id, row, word });
  await vi.waitUntil(async () => (await rpc('eth_pendingTransactions')).length > 0, LONG_WAIT);
  return app;
}

async function mine(app) {
  await rpc('evm_mine');
  await rpc('evm_setAutomine', true);
  return app.settle();
}

test('guesses wait behind a pending one, show where they stand, and stop at a win', async () => {
  const app = await enterAhead(['books', 'ducks', 'crane', 'hills', 'jumps']);
  const game = app.game().id;
  await app.ask('takeBack', { game, row: 4 });
  await expect(app.ask('takeBack', { game, row: 4 })).rejects.toThrow('already played');
  await expect(app.ask('guess', { game, row: 2, word: 'fists' })).rejects.toThrow('already played');
  await expect(app.ask('giveUp', { game, row: 4 })).rejects.toThrow('A guess is on its way');
  const [{ hash }, ...others] = await rpc('eth_pendingTransactions');
  expect([(await viewOf(app)).game, others]).toMatchObject([
    {
      move: { stage: 'sending', word: 'books' },
      transaction: hash,
      queued: ['ducks', 'crane', 'hills'].map((word) => ({ stage: 'awaiting-pad', word })),
    },
    [],
  ]);

  const { rows, queued, ending } = (await mine(app)).game;
  expect([rows.map(({ word }) => word), queued, ending.result, (await app.board()).rows.length]).toEqual([
    ['books', 'ducks', 'crane'],
    [],
    'won',
    3,
  ]);
});

test('in hard mode, a guess entered ahead is held to the colours that come before its turn', async () => {
  const app = await enterAhead(['books', 'cakes', 'hills', 'crane'], true);
  expect(await mine(app)).toMatchObject({
    game: { isHard: true, move: null, queued: [], rows: [{ word: 'books' }, { word: 'cakes' }] },
    notices: ['HILLS was not sent. Hard mode: letter 1 must be C'],
  });
});

test('a start that the chain takes back, and that returns to the pool, is not paid for twice', async () => {
  const app = startBackground(fhe);
  await app.settle();
  const snapshot = await rpc('evm_snapshot');
  await app.act('newGame');
  const { hash } = app.game().attempt;
  const { input: data, yParity: _, ...mined } = await fhe.chain.reader.getTransaction({ hash });
  await rpc('evm_revert', snapshot);
  await rpc('evm_setAutomine', false);
  await rpc('evm_mine');
  await rpc('eth_sendRawTransaction', serializeTransaction({ ...mined, data, gasPrice: undefined }));

  await app.ask('poll');
  await vi.waitUntil(() => app.game().address === null, LONG_WAIT);
  await new Promise((resolve) => setTimeout(resolve, 1500));
  expect((await mine(app)).game.address).not.toBeNull();
  expect([await countGames(fhe.network, app.address()), await rpc('eth_pendingTransactions')]).toEqual([1, []]);
});

test('with --block-time a transaction waits for its block, and a bad time is refused', async () => {
  await expect(startFheChain({ blockTime: '2s' })).rejects.toThrow('--block-time takes seconds');
  const slow = await startFheChain({ blockTime: '0.3' });
  onTestFinished(() => slow.stop());
  const app = startBackground(slow);
  await app.act('newGame');
  expect((await app.guess('books')).game.rows).toHaveLength(1);
  const height = await slow.chain.reader.getBlockNumber();
  await vi.waitUntil(async () => (await slow.chain.reader.getBlockNumber()) > height + 1n, LONG_WAIT);
  expect(await slow.chain.provider.request({ method: 'hardhat_getAutomine' })).toBe(false);
});
