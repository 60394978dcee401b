import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatEther, parseEther } from 'viem';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { run } from '../support/command';
import { openBoard } from '../support/contracts/modes';
import { factoryOf, startSolo } from '../support/contracts/solo';
import { scratchFolder } from '../support/data-folder';
import { startFheChain } from '../support/fhe-chain';

let fhe, factory;
beforeAll(async () => {
  fhe = await startFheChain({ decks: 0 });
  factory = await factoryOf(fhe);
});
afterAll(() => fhe.stop());

function stockOn(deployment, ...args) {
  const file = join(scratchFolder(), 'network.json');
  writeFileSync(file, JSON.stringify(deployment));
  return run('stock', ['--network', file, '--once', ...args], { STOCK_PRIVATE_KEY: fhe.relayerKey }).exit;
}

const stock = (...args) => stockOn(fhe.deployment, ...args);
const balance = () => fhe.chain.reader.getBalance(fhe.relayer);

test('it stops within its budget in the middle of a deck, and a later run brings the pool to its size', async () => {
  const before = await balance();
  expect(await stock('--budget', '0.015')).toEqual({
    code: 1,
    output: expect.stringContaining('no room for the rest'),
  });
  const between = await balance();
  expect(before - between).toBeLessThanOrEqual(parseEther('0.015'));
  expect(await factory.read('getPool')).toMatchObject({ decks: 0, steps: expect.toSatisfy((steps) => steps > 0) });

  const { code, output } = await stock('--budget', '1');
  expect({ code, output, words: await factory.read('wordsInStock') }).toEqual({
    code: 0,
    output: expect.stringContaining(`3 of 3 decks are free. ${formatEther(between - (await balance()))} ETH is spent`),
    words: 0n,
  });
});

test('it recovers the decks of an abandoned game and of a past Daily, and leaves alone a game that is being played', async () => {
  const abandoned = await startSolo(fhe, factory);
  const daily = await openBoard(fhe, factory, await fhe.createAccount(), 'joinDaily', await fhe.today());
  const played = await startSolo(fhe, factory);
  expect((await stock('--budget', '1')).output).toContain('0 of 3 decks are free. 0 ETH is spent');

  await fhe.travel(7 * 24 * 3600 + 3600);
  await played.guess('books');
  expect(await stock('--budget', '1')).toEqual({ code: 0, output: expect.stringContaining('2 of 3 decks are free') });
  const revealed = [abandoned, daily, played].map(async ({ game }) => (await game.read('getGame')).revealed);
  expect(await Promise.all(revealed)).toEqual([true, true, false]);
});

test.each(['-1', '1.5', 'many', '1001'])('--decks %s is refused', async (count) => {
  expect(await stock('--budget', '1', `--decks=${count}`)).toEqual({
    code: 1,
    output: expect.stringContaining('--decks takes a whole number from 0 to 1000'),
  });
});
