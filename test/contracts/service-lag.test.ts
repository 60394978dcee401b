// A decryption service whose own node lags denies what was just granted. On every host, that means "not yet".

import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { readBoard } from '../../lib/chain/contracts/board';
import { readGame } from '../../lib/chain/contracts/game';
import { isTransient } from '../../lib/chain/node/failures';
import { transact } from '../../lib/chain/send/transact';
import { encodeWord } from '../../lib/game/word';
import { startBackground, startRanked } from '../support/background';
import { factoryOf, startSolo } from '../support/contracts/solo';
import { startFheChain, testHost } from '../support/fhe-chain';
import { lagService } from '../support/service-lag';

let fhe, client;
beforeAll(async () => {
  fhe = await startFheChain({ answers: ['crane'] });
  client = fhe.network.fhe;
});
afterAll(() => fhe.stop());

/** Plays one row, and returns its player, its handles and the game's word. */
async function playRow() {
  const { game, player, guess } = await startSolo(fhe, await factoryOf(fhe));
  await guess('books');
  const [row] = (await readBoard(fhe.network, game.address, player.address)).rows;
  return { game, player, guess, row, word: (await readGame(fhe.network, game.address)).word };
}

test('a game is won and proven with no click and one permit, and its deck is given back', async () => {
  const denied = lagService(fhe);
  const app = await startRanked(fhe);
  await app.act('newGame');
  const { game, trouble } = await app.guess('crane');
  expect({ trouble, ending: game.ending, permits: app.data().permits.list.length }).toMatchObject({
    trouble: null,
    ending: { result: 'won', minted: true },
    permits: 1,
  });
  expect(denied).toContain(client.publication ? 'user-decrypt' : 'sealoutput');
  // The deck has come back too, although its index was denied at first.
  expect(await (await factoryOf(fhe)).read('holdsDeck', game.address)).toBe(false);
});

test('a signed decryption waits for a new grant', async () => {
  const { player, row } = await playRow();
  if (client.publication) await transact(fhe.chain.reader, player.wallet, client.publication([row.pad]));
  const denied = lagService(fhe);
  const { value } = await client.decryptSigned(row.pad, await fhe.permitOf(player));
  expect({ value, denials: denied.length }).toEqual({ value: await fhe.readRaw(row.pad), denials: 1 });
});

test('a new share is waited for by a spectator, and new values by the tools', async () => {
  const { game, player, guess, word } = await playRow();
  const friend = startBackground(fhe);
  await friend.settle();
  const shared = await fhe.permitOf(player, { isTemporary: false, recipient: friend.address() });
  await friend.ask('importPermit', { text: client.exportPermit(shared) });
  const [{ id: permit }] = friend.data().permits.list;
  const denied = lagService(fhe);
  const wasDenied = () => denied.splice(0).length > 0;

  const { rows } = await friend.ask('spectate', { permit, seen: null });
  expect({ rows, wasDenied: wasDenied() }).toMatchObject({ rows: [{ word: 'books' }], wasDenied: true });

  await guess('cakes');
  const [, { result }] = (await readBoard(fhe.network, game.address, player.address)).rows;
  const unsealed = await friend.ask('unsealHandle', { permit, handle: result });
  expect({ value: BigInt(unsealed.value), wasDenied: wasDenied() }).toEqual({
    value: await fhe.readRaw(result),
    wasDenied: true,
  });

  await game.send(player, 'giveUp');
  await game.send(player, 'revealWord');
  const decrypted = await friend.ask('decryptPublicHandle', { handle: word });
  expect({ value: Number(decrypted.value), wasDenied: wasDenied() }).toEqual({
    value: encodeWord('crane'),
    wasDenied: true,
  });
});

test('a denial that outlasts the wait is reported, is tried again, and does not blame the permit', async () => {
  const { player, row } = await playRow();
  lagService(fhe, { catchesUp: false });
  const error = await client.unseal(await fhe.permitOf(player), [row.pad], 1).catch((thrown) => thrown);
  expect({ message: error.message, isTransient: isTransient(error) }).toEqual({
    message: expect.stringContaining('still denies what the chain allows'),
    isTransient: true,
  });
});

test('a denial that the chain bears out is reported at once, for an own, a shared and no permit', async () => {
  const { player, row, word } = await playRow();
  const friend = await fhe.createAccount();
  const shared = await fhe.permitOf(player, { isTemporary: false, recipient: friend.address });
  const received = await (await client.readOffer(client.exportPermit(shared), [])).accept(friend.wallet);
  const denied = lagService(fhe, { catchesUp: false });
  await expect(client.unseal(await fhe.permitOf(player), [word])).rejects.toThrow(testHost.refusals.notAllowed);
  await expect(client.unseal(received, [word])).rejects.toThrow(testHost.refusals.notAllowed);
  await expect(client.decryptSigned(word)).rejects.toThrow(testHost.refusals.notPublic);
  await transact(fhe.chain.reader, player.wallet, client.revocation(shared));
  await expect(client.unseal(received, [row.pad])).rejects.toThrow('The issuer has revoked the permit.');
  expect(denied.length, 'a read was asked for twice').toBeLessThanOrEqual(4);
});

test.runIf(testHost.refusals.unknownHandle === 'NotComputedError')(
  'a handle that the service has not seen is waited for only if the chain allows it',
  async () => {
    const { player, row, word } = await playRow();
    const permit = await fhe.permitOf(player);
    const pad = await fhe.readRaw(row.pad);
    // Each answer takes ten seconds by this machine's clock, and the service sees the handle at the third.
    let unseen = 0;
    const { status } = fhe.evaluator;
    const spy = vi.spyOn(fhe.evaluator, 'status').mockImplementation((handle) => {
      if (unseen-- <= 0) return status.call(fhe.evaluator, handle);
      vi.setSystemTime(Date.now() + 10_000);
      return 'unknown';
    });
    onTestFinished(() => {
      spy.mockRestore();
      vi.useRealTimers();
    });
    unseen = 2;
    expect(await client.unseal(permit, [row.pad])).toEqual([pad]);
    unseen = 2;
    await expect(client.unseal(permit, [word])).rejects.toThrow('has not seen or computed this value after 5 s');
  },
);

test('a lag that is not in whole seconds stops the devnet, and is explained', async () => {
  vi.stubEnv('DEVNET_SERVICE_LAG', '12s');
  onTestFinished(() => vi.stubEnv('DEVNET_SERVICE_LAG', undefined));
  expect(() => fhe.host.serve(fhe.evaluator, fhe.catchUp)).toThrow(
    'DEVNET_SERVICE_LAG takes whole seconds from 0 to 600',
  );
});
