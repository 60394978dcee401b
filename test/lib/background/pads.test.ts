// When a browser uses the pad that a board has, and when it asks for a fresh one.

import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { startBackground } from '../../support/background';
import { startFheChain } from '../../support/fhe-chain';
import { memoryArea } from '../../support/memory-area';

let fhe;
beforeAll(async () => {
  fhe = await startFheChain();
});
afterAll(() => fhe.stop());

async function playing(overrides) {
  const app = startBackground(fhe, overrides);
  await app.act('newGame');
  return app;
}

/** Starts a background on a copy of a profile's disk, and with an empty memory. */
async function copyOf({ platform }) {
  const app = startBackground(fhe, { local: memoryArea(structuredClone(platform.local.items)) });
  await app.settle();
  return app;
}

const padsDealt = async (app) => (await app.board()).pad.number;

test('a game runs no prover, and each guess unseals only its result and the next pad', async () => {
  const proverRunner = vi.fn();
  const app = await playing({ proverRunner });
  const decrypt = vi.spyOn(fhe.evaluator, 'decrypt');
  await app.guess('books');
  const decrypted = decrypt.mock.calls.map(([handle]) => handle);
  decrypt.mockRestore();
  const { rows, pad } = await app.board();
  expect(decrypted.toSorted()).toEqual([rows[0].result, pad.handle].toSorted());
  expect([pad.number, proverRunner.mock.calls]).toEqual([2, []]);
});

test('a service worker that was stopped goes on with its pad', async () => {
  const { platform } = await playing();
  const app = startBackground(fhe, { local: platform.local, session: platform.session });
  await app.settle();
  await app.guess('books');
  expect([app.game().rows.length, await padsDealt(app)]).toEqual([1, 2]);
});

test('a service worker that is stopped between padding a guess and giving the pad up still gives it up', async () => {
  const { platform, ...stopped } = await playing();
  const { id } = stopped.game();
  const { pad } = await stopped.board();
  platform.session.beforeSet = (items) => {
    if (items.padNonces) throw new Error('The service worker stopped.');
  };
  expect((await stopped.guess('books')).game.move).toMatchObject({ stage: 'sending' });
  const { nonce } = stopped.game().move;

  const session = memoryArea(structuredClone(platform.session.items));
  const app = startBackground(fhe, { local: memoryArea(structuredClone(platform.local.items)), session });
  expect((await app.settle()).game.rows).toMatchObject([{ word: 'books' }]);
  expect([pad.nonce, nonce]).not.toContain(session.items.padNonces[id]);
});

test('a browser that was restarted pays for a fresh pad only once the player types, and the guess waits for none', async () => {
  const app = await copyOf(await playing());
  expect(await padsDealt(app)).toBe(1);
  for (const letters of ['b', 'bo', 'boo']) await app.act('saveDraft', { ...app.row(), letters });
  const { pad } = await app.board();
  await app.guess('books');
  expect([pad.number, (await app.board()).rows]).toMatchObject([2, [{ pad: pad.handle }]]);
});

test("a copied profile never uses the original's pad, and the original then gets another", async () => {
  const original = await playing();
  const { pad } = await original.board();
  const copy = await copyOf(original);
  await copy.guess('books');
  await original.settle();
  await original.guess('cakes');
  const { rows } = await original.board();
  expect(original.game().rows).toMatchObject([{ word: 'books' }, { word: 'cakes' }]);
  expect([rows.some((row) => row.pad === pad.handle), await padsDealt(original)]).toEqual([false, 5]);
});

test('a pad that has hidden a guess is not used again, even if it is dealt under a new nonce', async () => {
  const app = await playing();
  const { pad } = await app.board();
  await app.change(({ seats }) => seats[0].usedPads.push(pad.handle));
  await app.guess('books');
  expect((await app.board()).rows[0].pad).not.toBe(pad.handle);
});

test("no storage holds a pad's value, and locking the vault forgets it", async () => {
  const app = await playing();
  await app.act('changePassword', { current: '', next: 'correct horse' });
  const { id } = app.game();
  const { value } = app.background.memory.pads.readyFor(id);
  expect(value).toBe(await fhe.readRaw((await app.board()).pad.handle));
  const stored = JSON.stringify([app.background.vault.state, app.platform.session.items]);
  for (const radix of [10, 16]) expect(stored).not.toContain(value.toString(radix));
  await app.act('lock');
  expect(app.background.memory.pads.readyFor(id)).toBeUndefined();
});
