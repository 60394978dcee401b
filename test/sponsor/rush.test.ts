// Sponsored players who arrive together, on a deployment that nobody looks after.

import '../support/quick-zama';
import { decodeFunctionData, slice, toFunctionSelector } from 'viem';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { readPool } from '../../lib/chain/contracts/supply';
import { MAX_TRANSACTION_GAS } from '../../lib/chain/send/gas-rules';
import { ENTRY_POINT } from '../../lib/chain/send/sponsor/user-operation';
import { countOperations } from '../../scripts/bench/serve/operations';
import { HCU_LIMITS, hcuOf } from '../../scripts/bench/support/hcu';
import { newClient, wordOf } from '../../scripts/bench/support/player';
import { factoryOf } from '../support/contracts/solo';
import { startFheChain, testHost } from '../support/fhe-chain';
import { TEST_HOSTS } from '../support/hosts';

let fhe;
beforeAll(async () => {
  fhe = await startFheChain({ sponsor: true, decks: 1 });
});
afterAll(() => fhe.stop());

/** Has newcomers start at one moment, and returns their games with the operations that it took. */
async function rush(players, game) {
  const fromBlock = (await fhe.chain.reader.getBlockNumber()) + 1n;
  const clients = Array.from({ length: players }, () => newClient({ deployment: fhe.deployment }));
  const games = await Promise.all(clients.map((client) => client.startGame(game)));
  expect(games.map(({ phase }) => phase.name)).toEqual(Array(players).fill('guessing'));
  return { clients, games, operations: await countOperations(fhe.chain.reader, fromBlock) };
}

test('of three who rush for the last deck, two draw their own word in three steps, and can win', async () => {
  const { clients, games, operations } = await rush(3);
  expect(operations).toEqual({ all: 3 + 2 * 3, wasted: 0 });
  const drawn = await Promise.all(
    games.map(async ({ address }) => !(await (await factoryOf(fhe)).read('holdsDeck', address))),
  );
  const at = drawn.indexOf(true);
  const { ending } = await clients[at].guess({ game: games[at].id, word: await wordOf(fhe, games[at]) });
  expect(ending).toMatchObject({ result: 'won', settled: true });
});

test.runIf(testHost === TEST_HOSTS.fhevm)(
  'a bundle has no room for more steps of a draw than fit in its HCU',
  async () => {
    const { reader } = fhe.chain;
    const steps = [];
    for (const { transactionHash: hash } of await reader.getContractEvents({
      ...ENTRY_POINT,
      eventName: 'UserOperationEvent',
      fromBlock: 0n,
    })) {
      const [operations] = decodeFunctionData({
        ...ENTRY_POINT,
        data: (await reader.getTransaction({ hash })).input,
      }).args;
      const isStep = ({ callData }) => callData.includes(toFunctionSelector('drawWord(address,uint8)').slice(2));
      if (!operations.every(isStep)) continue;
      const hcu = hcuOf(await reader.getTransactionReceipt({ hash })).total / operations.length;
      steps.push({ hcu, gas: BigInt(slice(operations[0].accountGasLimits, 16)) });
    }
    expect(steps.length).toBeGreaterThan(2);
    for (const { hcu, gas } of steps) expect(hcu * Number(MAX_TRANSACTION_GAS / gas)).toBeLessThan(HCU_LIMITS.total);
  },
);

test('of two who find one abandoned deck, only one pays to recover it', async () => {
  await fhe.travel(8 * 24 * 3600);
  expect((await rush(2)).operations).toEqual({ all: 2 + 2 + 3, wasted: 0 });
  expect(await readPool(fhe.network)).toMatchObject({ decks: 1, free: 0 });
});

test("three who rush for a Daily's first board pay for one draw between them", async () => {
  await fhe.nextDay();
  expect((await rush(3, { mode: 'daily' })).operations).toEqual({ all: 3 + 3, wasted: 0 });
});
