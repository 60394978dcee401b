import { afterAll, beforeAll, expect, test } from 'vitest';
import { score } from '../../lib/game/colours';
import { startBackground } from '../support/background';
import { revertOf, startFheChain } from '../support/fhe-chain';

let fhe, alice, rows;
beforeAll(async () => {
  fhe = await startFheChain({ answers: ['crane'] });
  alice = startBackground(fhe);
  rows = ['books', 'crane'].map((word) => ({ word, colours: score('crane', word) }));
});
afterAll(() => fhe.stop());

test('a Solo game is won', async () => {
  await alice.act('newGame');
  await alice.guess('books');
  const { game } = await alice.guess('crane');
  expect([fhe.deployment.host, game.rows, game.ending.result]).toEqual(['cofhe-v1', rows, 'won']);
});

test('a shared permit shows the board until it is revoked', async () => {
  const bob = startBackground(fhe);
  await bob.settle();
  const terms = { name: 'For Bob', lifetime: 3600, recipient: bob.address(), scope: { kind: 'everything' } };
  const id = await alice.ask('createPermit', terms);
  await bob.ask('importPermit', { text: await alice.ask('exportPermit', { id }) });
  const watch = () => bob.ask('spectate', { permit: bob.data().permits.list.at(-1).id, seen: null });
  expect((await watch()).rows).toEqual(rows);
  await alice.act('revokePermit', { id });
  await expect(watch()).rejects.toThrow(/revoked/i);
});

test('an input serves only its sender, with its own type, and the first contract that uses it', async () => {
  const [carol, mallory] = [await fhe.createAccount(), await fhe.createAccount()];
  const [probe, rival] = [await fhe.deploy(carol, 'FheProbe'), await fhe.deploy(mallory, 'FheProbe')];
  const input = await fhe.encrypt(carol, 'uint32', 9);
  expect(await revertOf(rival.send(mallory, 'admit', input, carol.address))).toBe('InputNotFromSender');
  expect(await revertOf(rival.send(mallory, 'admit', input, mallory.address))).toBe('InvalidSigner');
  expect(await revertOf(probe.send(carol, 'admit', { ...input, utype: 2 }, carol.address))).toBe('InvalidSigner');
  await probe.send(carol, 'admit', input, carol.address);
  expect(await revertOf(rival.send(carol, 'admit', input, carol.address))).toBe('InputOwnedByAnother');
});

test('two contracts get different random handles from one seed', async () => {
  const account = await fhe.createAccount();
  const draw = async () => (await (await fhe.deploy(account, 'FheProbe')).send(account, 'random', 6, 1234)).events[0];
  expect((await draw()).args.handle).not.toBe((await draw()).args.handle);
});
