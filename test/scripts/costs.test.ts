import { expect, onTestFinished, test } from 'vitest';
import { HOSTS } from '../../lib/fhe/hosts';
import { countsOf, estimateHostGas } from '../../scripts/bench/costs';
import { factoryWithPool } from '../support/contracts/pool';
import { startSolo } from '../support/contracts/solo';
import { startFheChain } from '../support/fhe-chain';

/**
 * The contracts of commit 2099daa ran on Fhenix's own host 0.2.0, behind its proxies. Each row has a step's gas there,
 * and then its gas, tasks, `select`s and lasting grants on the devnet.
 */
const REAL_STEPS = [
  ['a plain draw', 11_580_000, 6_051_767, 320, 270, 3],
  ['making a deck', 34_800_000, 18_458_376, 1075, 255, 43],
  ['a start from a deck', 670_000, 522_807, 8, 0, 3],
  ['a guess, as the mean of four', 1_210_000, 733_310, 30, 0, 4],
  ['claiming, revealing and minting', 450_000, 428_183, 0, 0, 2],
  ['the dearest giving back of a deck', 1_800_000, 1_025_361, 50, 14, 4],
  ['the dearest whole game', 7_790_000, 4_909_589, 178, 14, 25],
] as const;

test.each(REAL_STEPS)("the estimate for %s is within 2%% of the real host's gas", (_, real, ...counts) => {
  const [gas, tasks, selects, grants] = counts;
  expect(Math.abs(estimateHostGas({ gas, tasks, selects, grants }) / real - 1)).toBeLessThan(0.02);
});

test("where a host's allow-list turns the probe away, `deploy --estimate` takes a leaf for at most 5% more than it really is", () => {
  const realLeaf = 79_000;
  expect(HOSTS['cofhe-v2'].gas.osaka.leaf / realLeaf).toSatisfy((ratio) => ratio >= 1 && ratio <= 1.05);
});

test("a transaction's tasks, selects and lasting grants are counted from its receipt", async () => {
  const fhe = await startFheChain({ decks: 0 });
  onTestFinished(() => fhe.stop());
  const board = await startSolo(fhe, await factoryWithPool(fhe, ['books', 'crane'], 1));
  const guessed = await board.guess('moist');
  await board.game.send(board.player, 'giveUp');
  const revealed = await board.game.send(board.player, 'revealWord');
  expect([board.created, guessed, revealed].map(countsOf)).toMatchObject([
    { tasks: 12, selects: 1, grants: 5 },
    { tasks: 14, selects: 0, grants: 4, gas: Number(guessed.gasUsed) },
    { tasks: 0, selects: 0, grants: 2 },
  ]);
});
