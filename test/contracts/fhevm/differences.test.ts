// Where fhEVM differs in ways that a player sees.

import { afterAll, beforeAll, expect, test } from 'vitest';
import { startBackground } from '../../support/background';
import { startFheChain, testHost } from '../../support/fhe-chain';

let fhe;
beforeAll(async () => {
  fhe = await startFheChain({ answers: ['crane'] });
});
afterAll(() => fhe.stop());

test('a Daily is proven, and nothing of it is public before its day ends', async () => {
  await fhe.nextDay();
  const fromBlock = (await fhe.chain.reader.getBlockNumber()) + 1n;
  const published = async () =>
    (
      await fhe.chain.reader.getContractEvents({
        address: fhe.host.acl,
        abi: testHost.aclAbi,
        eventName: 'AllowedForDecryption',
        fromBlock,
      })
    ).flatMap(({ args }) => args.handlesList);
  const [winner, quitter] = [startBackground(fhe), startBackground(fhe)];
  for (const app of [winner, quitter]) await app.act('playDaily');
  await winner.ask('chooseLeaderboard', { joins: true });
  for (const word of ['books', 'crane']) await winner.guess(word);
  expect([(await quitter.act('giveUp', quitter.row())).game.ending.word, await published()]).toEqual([null, []]);
  await fhe.nextDay();
  const [miss, win] = (await winner.board()).rows;
  const { minted } = (await winner.settle()).game.ending;
  const { word, index } = await (await fhe.contractAt('FHEordle', winner.game().address)).read('getGame');
  const besidesTheReveal = (await published()).filter((handle) => handle !== word && handle !== index);
  expect([minted, besidesTheReveal]).toEqual([true, [win.result, miss.pad]]);
});

test('an own permit is not offered for revoking, and a share is', async () => {
  const app = startBackground(fhe);
  const id = await app.ask('createPermit', { name: 'Own', lifetime: 3600 });
  await app.ask('createPermit', { name: 'Shared', lifetime: 7200, recipient: fhe.relayer.address });
  const [{ permits }] = await app.ask('listPermits');
  expect(permits.map(({ name, canRevoke }) => [name, canRevoke])).toEqual([
    ['Shared', true],
    ['Own', false],
  ]);
  await expect(app.ask('revokePermit', { id })).rejects.toThrow('cannot be revoked. It ends when it expires');
});

test('sharing is a transaction, so the pages are told, and the account is funded first', async () => {
  const app = startBackground(fhe);
  expect((await app.settle()).network.sharesByTransaction).toBe(true);
  await fhe.chain.provider.request({ method: 'hardhat_setBalance', params: [app.address(), '0x0'] });
  await app.ask('createPermit', { name: 'Shared', lifetime: 7200, recipient: fhe.relayer.address });
  expect(await fhe.chain.reader.getBalance({ address: app.address() })).toBeGreaterThan(0n);
});
