import { parseEther } from 'viem';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { readStandings } from '../../lib/chain/contracts/race';
import { openLedger } from '../../service/books/file';
import { Demand } from '../../service/keeper/demand';
import { createRace, joinRace } from '../support/contracts/races';
import { factoryOf, startSolo } from '../support/contracts/solo';
import { startFheChain } from '../support/fhe-chain';
import { openService } from '../support/service';

const DAY = 24 * 3600;

let fhe, factory;
beforeEach(async () => {
  fhe = await startFheChain({ answers: ['books', 'crane'], decks: 3 });
  factory = await factoryOf(fhe);
  await fhe.nextDay();
});
afterEach(() => fhe.stop());

/** Lets a service do all that is due. */
async function work({ policy, keeper }) {
  do await policy.catchUp();
  while ((await keeper.tendPool()) || (await keeper.settleRaces()));
}

const isRevealed = async ({ game }) => (await game.read('getGame')).revealed;

test('more decks are kept free while many games start, and for an hour after', () => {
  const demand = new Demand();
  const spares = [
    [0, 500],
    [10, 505],
    [20, 530],
    [3615, 530],
    [3620, 530],
  ].map(([at, starts]) => demand.spareAt(at, starts));
  expect(spares).toEqual([2, 2, 7, 6, 2]);
});

test('decks are made ahead of demand, and an abandoned game loses its deck only when one is needed', async () => {
  const service = await openService(fhe);
  const abandoned = await startSolo(fhe, factory);
  await fhe.travel(30 * DAY);
  await work(service);
  expect([await isRevealed(abandoned), await factory.read('getPool')]).toMatchObject([false, { decks: 3, free: 2 }]);

  await startSolo(fhe, factory);
  await work(service);
  expect([await isRevealed(abandoned), await factory.read('getPool')]).toMatchObject([true, { decks: 3, free: 2 }]);

  const recent = await startSolo(fhe, factory);
  await fhe.travel(6 * DAY);
  await work(service);
  expect([await isRevealed(recent), await factory.read('getPool')]).toMatchObject([false, { decks: 4, free: 2 }]);
});

test('a deck that cannot be recovered does not keep the pool from getting a new one', async () => {
  const service = await openService(fhe, { spare: 3 });
  await startSolo(fhe, factory);
  await fhe.travel(8 * DAY);
  vi.spyOn(service.network.fhe, 'decryptSigned').mockRejectedValue(new Error('This handle is lost.'));
  await expect(work(service)).rejects.toThrow('This handle is lost.');
  await work(service);
  expect(await factory.read('getPool')).toMatchObject({ decks: 4, free: 3 });
});

test('a race whose players have all left gets its ranking, with a win that was never claimed', async () => {
  const service = await openService(fhe, { spare: 0 });
  const first = await createRace(fhe, factory, await fhe.createAccount(), { duration: 600 });
  const second = await joinRace(fhe, factory, first.secret);
  await first.guess('moist');
  await second.guess(['books', 'crane'][await fhe.readRaw(await first.game.read('getWordId'))]);
  await fhe.travel(700);
  await work(service);
  expect(await isRevealed(first), 'its players still have time').toBe(false);

  await fhe.travel(300);
  await work(service);
  expect(await readStandings(fhe.network, first.game.address)).toMatchObject({
    isFinal: true,
    racers: [{ win: null }, { win: { guesses: 1, place: 1 } }],
  });
  expect(service.ledger.books.races).toEqual([]);
});

test('it stops at the budget and says so once, a restart does not renew the budget, and a new day does', async () => {
  const budget = parseEther('0.003');
  const service = await openService(fhe, { budget, spare: 20 });
  const { account } = service.ledger.books;
  const balance = () => fhe.chain.reader.getBalance({ address: account });
  const before = await balance();
  await work(service);
  await work(service);
  const spent = before - (await balance());
  expect([spent > 0n, spent <= budget]).toEqual([true, true]);
  expect(service.lines.map(({ msg }) => msg)).toEqual([expect.stringContaining("today's budget has no room")]);

  const reopened = openLedger(service.folder, { account, budget });
  reopened.advanceTo(service.ledger.now);
  expect(reopened.room).toBe(budget - spent);

  await fhe.nextDay();
  await work(service);
  expect(await balance()).toBeLessThan(before - spent);
});

test('on a sponsored network, new decks leave half of the budget to the players', async () => {
  const sponsor = { bundler: 'http://127.0.0.1:1', paymaster: 'http://127.0.0.1:1' };
  const budget = parseEther('0.01');
  const service = await openService(fhe, { budget, spare: 100, deployment: { ...fhe.deployment, sponsor } });
  await work(service);
  expect(service.lines.at(-1).msg).toContain('their half');
  expect(Number(service.ledger.room) / Number(budget)).toBeCloseTo(0.45, 1);
});
