import { afterAll, beforeAll, expect, test } from 'vitest';
import { startBackground } from '../../support/background';
import { factoryOf } from '../../support/contracts/solo';
import { startFheChain } from '../../support/fhe-chain';

let fhe;
beforeAll(async () => {
  fhe = await startFheChain();
});
afterAll(() => fhe.stop());

test('after a game that was given up or won, the next Solo game comes from the deck', async () => {
  const [app, factory] = [startBackground(fhe), await factoryOf(fhe)];
  await app.act('newGame');
  for (const end of [() => app.act('giveUp', app.row()), async () => app.guess(await app.secret())]) {
    const last = app.game().address;
    await end();
    const { game } = await app.act('newGame');
    // Only `createNextGame` moves the deck on from a player's first game.
    expect([game.address === last, await factory.read('deckGame', app.address())]).toEqual([false, game.address]);
  }
});
