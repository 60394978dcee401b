import { join } from 'node:path';
import pino from 'pino';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { fundOnDevnet } from '../../lib/chain/local-devnet/client';
import { readDelegation } from '../../lib/chain/send/sponsor/delegate';
import { readOperationNonce } from '../../lib/chain/send/sponsor/user-operation';
import { createProver } from '../../lib/fhe/prover/prover';
import { readConfig } from '../../relayer/config';
import { Relayer } from '../../relayer/relayer';
import { backupOf, restore, startBackground, startRanked, unprovenRunner } from '../support/background';
import { scratchFolder } from '../support/data-folder';
import { startFheChain } from '../support/fhe-chain';
import '../support/quick-zama';

const LONG_WAIT = { timeout: 120_000, interval: 100 };

let fhe, alice, bob, publishes;
beforeAll(async () => {
  // On cofhe-v2 this turns the host's allow-list on. No word is in stock, so every start must take a deck.
  vi.stubEnv('DEVNET_COFHE_NETWORK', 'mainnet');
  fhe = await startFheChain({ sponsor: true, decks: 1 });
  [alice, bob] = await Promise.all([startRanked(fhe), startRanked(fhe)]);
  publishes = fhe.network.fhe.publication ? 1 : 0;
});
afterAll(() => fhe.stop());

const operations = (app) => readOperationNonce(fhe.chain.reader, app.address());

/** Wins the game on show, and returns how many operations came after the winning guess. */
async function win(app) {
  await app.guess('books');
  const before = await operations(app);
  expect((await app.guess(await app.secret())).trouble).toBeNull();
  return (await operations(app)) - before - 1;
}

test('an account with no ETH keeps its address, plays Solo, and proves the win and gives the deck back in two operations', async () => {
  await expect(fundOnDevnet(fhe.deployment.urls.rpc, alice.address())).rejects.toThrow('the faucet is off');
  expect(await alice.act('newGame')).toMatchObject({ account: { isSponsored: true, isLowOnFunds: false }, cost: null });
  expect([await win(alice), (await alice.board()).minted]).toEqual([2 + publishes, true]);
  expect(await readDelegation(fhe.chain.reader, alice.address())).toBe('ours');

  await alice.act('newGame');
  expect((await alice.act('giveUp', alice.row())).game.ending).toMatchObject({
    word: await alice.secret(),
    settled: true,
  });
});

test('an account with no ETH goes on from a second device, and comes back, for one more operation each time', async () => {
  await alice.act('newGame');
  const device = startBackground(fhe);
  await restore(device, await backupOf(alice));
  const before = await operations(alice);
  await device.guess('books');
  await alice.settle();
  expect(await alice.guess('cakes')).toMatchObject({
    trouble: null,
    game: { rows: [{ word: 'books' }, { word: 'cakes' }] },
  });
  expect((await operations(alice)) - before).toBe(4);
  await alice.act('giveUp', alice.row());
});

test('a Challenge is set, joined and won', async () => {
  const code = await alice.ask('createChallenge', { word: 'crane' });
  await bob.act('joinChallenge', { code });
  expect([await win(bob), (await bob.board()).status]).toEqual([1 + publishes, 3]);
});

test('a race is started, joined, closed, ended and played again, from the one deck', async () => {
  const current = (app) => ({ game: app.game().id });
  await alice.act('startRace', { name: 'Alice', seats: 3 });
  await bob.act('joinRace', { text: await alice.ask('writeRaceInvitation', current(alice)), name: 'Bob' });
  await alice.act('closeSeats', current(alice));
  await win(alice);
  // Of two racers who moved in the same second, the creator would have the first turn to reveal the word.
  await fhe.travel(1);
  // Bob claims his win in one operation, publishes the word and his guesses in another, and then shows his board and gives the deck back.
  expect(await win(bob)).toBe(3 + publishes);
  const { game } = await alice.settle();
  expect(game.race.standings.racers).toMatchObject(
    Array(2).fill({ win: { guesses: 2, place: 1 }, shown: { length: 2 } }),
  );

  for (const app of [alice, bob]) await app.act('joinRematch', current(app));
  for (const app of [alice, bob]) await app.act('giveUp', app.row());
  expect((await alice.settle()).game.ending).toMatchObject({ word: await bob.secret(), settled: true });
});

test("the relayer tells a bundler's players apart, and a Relayed win is checked and proven in two operations", async () => {
  const environment = {
    RELAYER_PRIVATE_KEY: fhe.relayerKey,
    RELAYER_DEVNET_URL: fhe.deployment.urls.rpc,
    RELAYER_BOOKMARK_FILE: join(scratchFolder(), 'bookmark.json'),
    RELAYER_GAMES_PER_CALLER: '1',
    RELAYER_POLL_MS: '100',
  };
  const [relayer, stopping] = [
    new Relayer(readConfig(environment), createProver(unprovenRunner(fhe)), pino({ level: 'silent' })),
    new AbortController(),
  ];
  const running = relayer.run(stopping.signal);
  onTestFinished(() => stopping.abort() ?? running);
  for (const app of [alice, bob]) await app.act('newGame', { mode: 'relayed' });
  await vi.waitUntil(() => relayer.health.served === 2, LONG_WAIT);
  await alice.settle();
  expect([await win(alice), (await alice.board()).minted]).toEqual([2 + publishes, true]);
});

test('accounts that have code share a permit, watch by it, and revoke it', async () => {
  const id = await alice.ask('createPermit', { name: 'Shared', lifetime: 7200, recipient: bob.address() });
  await bob.ask('importPermit', { text: await alice.ask('exportPermit', { id }) });
  const permit = bob.data().permits.list.at(-1).id;
  expect((await bob.ask('spectate', { permit, seen: null })).rows).toEqual(alice.game().rows);
  // fhEVM changes a delegation once in a block, and a bundler simulates in the newest.
  await fhe.travel(1);
  await alice.ask('revokePermit', { id });
  await expect(bob.ask('spectate', { permit, seen: null })).rejects.toThrow('revoked');
});

test("a Daily's win is proven after its day, and no account has sent a transaction or held ETH", async () => {
  // The day must not end during the game.
  await fhe.nextDay();
  await bob.act('playDaily');
  expect(await win(bob)).toBe(0);
  const before = await operations(bob);
  await fhe.nextDay();
  await bob.settle();
  expect([(await operations(bob)) - before, (await bob.board()).minted]).toEqual([2 + publishes, true]);

  const { reader } = fhe.chain;
  // The delegation itself counts as one.
  for (const address of [alice.address(), bob.address()])
    expect([await reader.getBalance({ address }), await reader.getTransactionCount({ address })]).toEqual([0n, 1]);
});
