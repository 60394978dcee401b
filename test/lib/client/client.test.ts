// The client as another program uses it: through the package's exports, with no background.

import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { zeroAddress } from 'viem';
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { createClient, createMemoryStore, explainError, OverLimitError, score } from '../../../lib';
import { readPool } from '../../../lib/chain/contracts/supply';
import { deployGame } from '../../../lib/deploy/deploy-game';
import { createProver } from '../../../lib/fhe/prover/prover';
import { ANSWERS } from '../../../lib/game/generated/answers';
import { openFileStore } from '../../../lib/node';
import { secretOf, unprovenRunner } from '../../support/background';
import { scratchFolder } from '../../support/data-folder';
import { startFheChain } from '../../support/fhe-chain';
import '../../support/quick-zama';

let fhe;
beforeAll(async () => {
  fhe = await startFheChain({ decks: 2 });
});
afterAll(() => fhe.stop());

const newAccount = () => privateKeyToAccount(generatePrivateKey());
const newClient = (options) =>
  createClient({
    deployment: fhe.deployment,
    account: newAccount(),
    prove: createProver(unprovenRunner(fhe)),
    ...options,
  });
const wordOf = ({ address }) => secretOf(fhe, address);
const win = async (client, game) => client.guess({ game: game.id, word: await wordOf(game) });
const reasonOf = (action) =>
  action.then(
    () => undefined,
    ({ name, reason }) => ({ name, ...reason }),
  );

test('a Solo game is played, proven and verified, and its deck is back when the last guess returns', async () => {
  const phases = [];
  const client = newClient({ provesWins: true, onChange: ({ phase }) => phases.push(phase.name) });
  const { free } = await readPool(fhe.network);
  const game = await client.startGame();
  const word = await wordOf(game);
  expect(await client.guess({ game: game.id, word: ' BOOKS\n' })).toMatchObject({
    phase: { name: 'guessing', row: 1 },
    rows: [{ word: 'books', colours: score(word, 'books') }],
  });
  expect(await win(client, game)).toMatchObject({
    phase: { name: 'done' },
    ending: { result: 'won', word, minted: true },
  });
  expect((await readPool(fhe.network)).free).toBe(free);
  expect([...new Set(phases)]).toEqual(['starting', 'guessing', 'scoring', 'settling', 'done']);

  const { rows } = await client.verifyGame(game);
  expect(rows.map(({ expected }) => expected)).toEqual([score(word, 'books'), score(word, word)]);
  expect(await client.getLeaderboard()).toContainEqual({ rank: 1, player: client.address, wins: 1 });
  expect(await client.getHistory()).toMatchObject({ total: 1, games: [{ word }] });
  expect((await client.getStatistics()).solo).toMatchObject({ played: 1 });
});

test('a refusal has a name and a code, changes nothing, and can be put into words', async () => {
  const client = newClient({ prove: undefined });
  const { id: game } = await client.startGame({ mode: 'daily' });
  expect([
    await reasonOf(client.guess({ game, word: 'zzzzz' })),
    await reasonOf(client.guess({ game: 'another', word: 'books' })),
    await reasonOf(client.startGame({ mode: 'daily', day: 1 })),
    await reasonOf(client.startGame({ mode: 'race', name: 'Ada', seats: 9 })),
    await reasonOf(client.startGame({ mode: 'chess' })),
    await reasonOf(client.createChallenge({ word: 'abbey' })),
    await reasonOf(client.createPermit({ name: 'A', recipient: zeroAddress, lifetime: 60 })),
  ]).toEqual([
    { name: 'GameError', code: 'not-a-word' },
    { name: 'GameError', code: 'game-gone' },
    { name: 'GameError', code: 'no-such-day' },
    { name: 'GameError', code: 'bad-seats' },
    { name: 'GameError', code: 'unknown-mode' },
    { name: 'GameError', code: 'no-prover' },
    { name: 'PermitError', code: 'recipient-is-nobody' },
  ]);
  expect(await client.guess({ game, word: 'book' }).catch(explainError)).toBe('Not enough letters');
  expect(await client.listGames()).toMatchObject([{ id: game, phase: { name: 'guessing', row: 0 } }]);
});

test('a guess above a spending limit is refused at once, and is played once when it is asked for again', async () => {
  const client = newClient();
  const { id: game } = await client.startGame({ mode: 'daily' });
  await client.setLimits({ step: 1n });
  await expect(client.guess({ game, word: 'books' })).rejects.toThrow(OverLimitError);
  await client.setLimits({ step: 10n ** 17n });
  expect((await client.guess({ game, word: 'books' })).rows).toHaveLength(1);
  expect(await client.getGame({ game })).toMatchObject({ phase: { name: 'guessing', row: 1 } });
});

test('a winning guess whose claim was refused finishes the game when it is asked for again', async () => {
  let limitsOnce = true;
  const client = newClient({
    onChange({ ending }) {
      if (ending && limitsOnce) void client.setLimits({ step: 1n });
      limitsOnce &&= !ending;
    },
  });
  const game = await client.startGame();
  await expect(win(client, game)).rejects.toThrow(OverLimitError);
  await client.setLimits({ step: 10n ** 17n });
  expect(await win(client, game)).toMatchObject({ phase: { name: 'done' }, rows: [{}], ending: { result: 'won' } });
});

test('a guess for a row that another program has played is refused, and the game goes on from there', async () => {
  const account = newAccount();
  const [one, other] = [newClient({ account }), newClient({ account })];
  const { id } = await one.startGame({ mode: 'daily' });
  await other.guess({ game: (await other.startGame({ mode: 'daily' })).id, word: 'books' });
  expect(await reasonOf(one.guess({ game: id, word: 'cakes' }))).toMatchObject({
    code: 'not-played',
    words: ['cakes'],
  });
  expect((await one.guess({ game: id, word: 'cakes' })).rows.map(({ word }) => word)).toEqual(['books', 'cakes']);
});

test('a Challenge is set, played from its invitation, and watched with a shared permit until that is revoked', async () => {
  const [setter, friend] = [newClient(), newClient()];
  const { invitation } = await setter.createChallenge({ word: 'abbey' });
  const { id: game } = await friend.startGame({ mode: 'challenge', code: invitation });
  await friend.guess({ game, word: 'books' });

  const terms = { name: 'Watch me', recipient: setter.address, lifetime: 600, scope: { kind: 'whole-game' } };
  const { id: shared } = await friend.createPermit(terms);
  const { id: permit } = await setter.importPermit({ text: await friend.exportPermit({ permit: shared }) });
  expect((await setter.watchBoard({ permit })).rows).toEqual([{ word: 'books', colours: score('abbey', 'books') }]);
  await friend.revokePermit({ permit: shared });
  expect(await reasonOf(setter.watchBoard({ permit }))).toMatchObject({ code: 'board-closed' });
  const listed = await friend.listPermits();
  expect(listed).toMatchObject([
    { kind: 'own', revoked: false },
    { id: shared, revoked: true },
  ]);
  expect(JSON.stringify(listed)).not.toMatch(/key|signature/i);

  expect((await friend.giveUp({ game })).ending).toMatchObject({ result: 'gave-up', word: 'abbey' });
});

test('a race is run to its ranking, and again', async () => {
  const [ada, bob] = [newClient(), newClient()];
  const hers = await ada.startGame({ mode: 'race', name: 'Ada' });
  const his = await bob.startGame({ mode: 'race', name: 'Bob', invitation: ada.getInvitation({ game: hers.id }) });
  expect((await win(ada, hers)).phase).toEqual({ name: 'awaiting-rivals' });
  const [{ standings }] = await Promise.all([ada.waitForEnd({ game: hers.id }), bob.giveUp({ game: his.id })]);
  expect(standings).toMatchObject({ isFinal: true, racers: [{ name: 'Ada', win: { place: 1 } }, { name: 'Bob' }] });

  const rematch = await bob.startGame({ mode: 'race', rematchOf: his.id });
  expect((await ada.startGame({ mode: 'race', rematchOf: hers.id })).address).toBe(rematch.address);
});

test('one store holds the games of two deployments on one chain', async () => {
  const { firstDay, ...deployed } = await deployGame(await fhe.createAccount(), ANSWERS, zeroAddress);
  const contracts = { ...fhe.deployment.contracts, ...deployed };
  const shared = { account: newAccount(), store: createMemoryStore() };
  const clients = [newClient(shared), newClient({ ...shared, deployment: { ...fhe.deployment, contracts, firstDay } })];
  for (const [index, word] of ['books', 'cakes'].entries())
    await clients[index].guess({ game: (await clients[index].startGame({ mode: 'daily' })).id, word });
  expect(await Promise.all(clients.map((client) => client.listGames()))).toMatchObject([
    [{ rows: [{ word: 'books' }] }],
    [{ rows: [{ word: 'cakes' }] }],
  ]);
});

describe('a store in a folder', () => {
  async function open(folder) {
    const store = await openFileStore(folder);
    onTestFinished(() => store.close().catch(() => undefined));
    return store;
  }

  test('goes on with a game, is for its owner alone, and holds no key of an account', async () => {
    const [folder, key] = [scratchFolder(), generatePrivateKey()];
    const account = privateKeyToAccount(key);
    const store = await open(folder);
    const first = newClient({ account, store });
    const { id } = await first.startGame({ mode: 'daily' });
    await first.guess({ game: id, word: 'books' });
    await first.getGame({ game: id });
    await store.close();

    const second = newClient({ account, store: await open(folder) });
    expect((await second.guess({ game: id, word: 'cakes' })).rows).toHaveLength(2);
    const file = join(folder, 'store.json');
    expect([statSync(file).mode & 0o077, readFileSync(file, 'utf8').includes(key.slice(2))]).toEqual([0, false]);
  });

  test('keeps a long history whole', async () => {
    const folder = scratchFolder();
    const ending = { result: 'won', word: 'crane', counts: true, minted: false, settled: true };
    const game = {
      deployment: 'x',
      player: zeroAddress,
      address: zeroAddress,
      mode: 'solo',
      number: null,
      rows: [],
      ending,
    };
    const store = await open(folder);
    for (const length of [45, 46, 19])
      await store.update((data) => {
        data.history = Array.from({ length }, (_, position) => ({ ...game, position }));
      });
    await store.close();
    expect((await open(folder)).state).toEqual(store.state);
  });

  test.each([
    ['{"version": 1, "historyPages": 0, "per', 'store-damaged'],
    ['{"version": 2}', 'store-too-new'],
  ])('that holds %s is refused, and left as it is', async (text, code) => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'store.json'), text);
    expect(await reasonOf(openFileStore(folder))).toEqual({ name: 'StoreError', code, folder });
    expect([readdirSync(folder), readFileSync(join(folder, 'store.json'), 'utf8')]).toEqual([['store.json'], text]);
  });

  test('serves one program at a time', async () => {
    const folder = scratchFolder();
    await open(folder);
    expect(await reasonOf(openFileStore(folder))).toMatchObject({ code: 'store-in-use' });
  });
});
