// Lies about a board's pads and rows, and the faults of `pad-faults.ts` in the form that this series takes.

import { expect } from 'vitest';
import { queryOf } from '../../../lib/game/query';
import { factoryOf, startSolo } from '../../support/contracts/solo';
import { testHost } from '../../support/fhe-chain';
import { PAD_FAULTS } from '../pad-faults';
import { twistGetter } from './telling';

const troubleOf = async ({ app }) => (await app.background.publish()).view.trouble;

/** Returns a pad that the liar can read, since it is from a game of their own, and that they let the player read too. */
async function liarsPad({ fhe, app }) {
  const { player: liar, read } = await startSolo(fhe, await factoryOf(fhe));
  const { handle } = (await read()).pad;
  await liar.wallet.sendTransaction(testHost.grant(handle, app.address()));
  return handle;
}

/** The node names the liar's pad under the browser's own nonce. Where no handle can be computed, a second node is listed. */
const falsePad = {
  move: 'guess',
  async tell(test) {
    const { world } = test;
    world.hasSecondNode = !world.fhe.network.fhe.randomHandle;
    test.handle = await liarsPad(world);
    twistGetter(test, 'getBoard(address)', (board) => ({ ...board, pad: { ...board.pad, handle: test.handle } }));
  },
  async after({ world, handle }) {
    expect(world.proxy.guessesUnder(handle), "a guess left under the liar's pad").toBe(0);
    expect((await troubleOf(world)).message).toMatch(/exposed your guess|your guess stays secret/);
    world.hasSecondNode = false;
  },
};

/** The node says that each pad has gone to another device, for as long as the browser will pay for fresh ones. */
const replacedPads = {
  move: 'first guess',
  mayNeedClick: true,
  tell(test) {
    twistGetter(test, 'getBoard(address)', (board) => ({ ...board, pad: { ...board.pad, nonce: 66 } }));
    test.lie = test.world.onRequest;
  },
  async after({ world, game, lie, passMinute }) {
    world.onRequest = lie;
    for (let looks = 0; looks < 4; looks++) {
      passMinute();
      // A service worker that starts again has forgotten its jobs' failures.
      world.restart();
      await world.app.settle();
    }
    const { pad } = await (await world.fhe.contractAt('FHEordle', game().address)).read(
      'getBoard',
      world.app.address(),
    );
    expect({ paidFor: pad.number - 1, trouble: await troubleOf(world) }).toMatchObject({
      paidFor: 4,
      trouble: { message: expect.stringContaining('keeps being interrupted'), needsRetry: true },
    });
    world.heal();
  },
};

/** The node changes the newest row and leaves its result alone, so the true result is painted on false letters. */
const falseRow = (change) => ({
  move: 'guess',
  tell(test) {
    const row = test.game().rows.length;
    twistGetter(test, 'getBoard(address)', (board) => ({
      ...board,
      rows: board.rows.map((sealed, index) => (index === row ? { ...sealed, ...change(sealed) } : sealed)),
    }));
  },
});

export const PAD_LIES = {
  'the pad is one whose value the node knows': falsePad,
  'each pad has been replaced by another device': replacedPads,
  'a row holds another guess': falseRow(({ paddedGuess }) => ({
    paddedGuess: paddedGuess ^ queryOf('lumps') ^ queryOf('bumps'),
  })),
  'a row is under another pad': falseRow(({ result }) => ({ pad: result })),
  ...Object.fromEntries(
    Object.entries(PAD_FAULTS).map(([name, { payer, before, after }]) => [
      name,
      { move: 'guess', payer, tell: before, after },
    ]),
  ),
};
