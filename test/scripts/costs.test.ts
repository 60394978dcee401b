// The figures are the gas that this word table took on Fhenix's own host 0.2.0, behind its proxies.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { costOfReceipt } from '../../scripts/bench/costs';
import { factoryOf, startSolo } from '../support/contracts/solo';
import { startFheChain } from '../support/fhe-chain';

let fhe, factory;
beforeAll(async () => {
  fhe = await startFheChain({ decks: 0 });
  factory = await factoryOf(fhe);
});
afterAll(() => fhe.stop());

test('the estimate for a plain draw is within a twentieth of what the real host took', async () => {
  const { created } = await startSolo(fhe, factory);
  expect(costOfReceipt(created).hostGas / 11_580_000).toBeCloseTo(1, 1);
});

test('the estimate for making a deck is within a twentieth of what the real host took', async () => {
  const maker = await fhe.createAccount();
  let gas = 0;
  while ((await factory.read('getPool')).decks === 0)
    gas += costOfReceipt(await factory.send(maker, 'makeDeck')).hostGas;
  expect(gas / 34_800_000).toBeCloseTo(1, 1);
});
