// A shared permit passes between FHEordle and the unmodified SDK, in both directions.

import { FheTypes } from '@cofhe/sdk';
import { createCofheClient, createCofheConfig } from '@cofhe/sdk/node';
import { PermitUtils } from '@cofhe/sdk/permits';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { cofheChain } from '../../lib/fhe/cofhe/config';
import { queryOf, xorPad } from '../../lib/game/query';
import { startBackground } from '../support/background';
import { factoryOf, startSolo } from '../support/contracts/solo';
import { startFheChain } from '../support/fhe-chain';

let fhe, app;
beforeAll(async () => {
  fhe = await startFheChain({ answers: ['crane'] });
  app = startBackground(fhe);
  await app.act('newGame');
  await app.guess('books');
});
afterAll(() => fhe.stop());

async function sdkClient(account) {
  const client = createCofheClient(
    createCofheConfig({ supportedChains: [cofheChain(fhe.deployment)], fheKeyStorage: null }),
  );
  await client.connect(fhe.network.reader, account.wallet);
  return client;
}

test('the plain SDK imports our export, and reads with it', async () => {
  const carol = await fhe.createAccount();
  const client = await sdkClient(carol);
  const id = await app.ask('createPermit', { name: 'For Carol', lifetime: 3600, recipient: carol.address });
  const permit = await client.permits.importShared(await app.ask('exportPermit', { id }));
  const [{ pad, paddedGuess }] = (await app.board()).rows;
  const value = await client.decryptForView(pad, FheTypes.Uint128).withPermit(permit).execute();
  expect(xorPad(paddedGuess, value)).toBe(queryOf('books'));
});

test("we import the plain SDK's export, and watch its issuer's board with it", async () => {
  const board = await startSolo(fhe, await factoryOf(fhe));
  await board.guess('cakes');
  const client = await sdkClient(board.player);
  const shared = await client.permits.createSharing({ issuer: board.player.address, recipient: app.address() });
  await app.ask('importPermit', { text: PermitUtils.export(shared) });
  const permit = app.data().permits.list.at(-1).id;
  expect(await app.ask('spectate', { permit, seen: null })).toMatchObject({
    status: 'playing',
    rows: [{ word: 'cakes' }],
  });
});
