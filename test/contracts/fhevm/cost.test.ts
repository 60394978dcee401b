// fhEVM is the one host whose gas on the devnet is that of its real contracts.

import { afterAll, beforeAll, expect, test } from 'vitest';
import { deployPlan, planGame, sendAtOnce } from '../../../lib/deploy/deploy-game';
import { FHEVM_GAS } from '../../../lib/fhe/fhevm/gas';
import { ANSWERS } from '../../../lib/game/generated/answers';
import { startRanked } from '../../support/background';
import { openBoard, submitWord } from '../../support/contracts/modes';
import { startFheChain } from '../../support/fhe-chain';

let fhe;
beforeAll(async () => {
  fhe = await startFheChain();
});
afterAll(() => fhe.stop());

/** The gas of all the blocks that are mined while `work` runs. */
async function gasOf(work) {
  const { reader } = fhe.chain;
  const first = await reader.getBlockNumber();
  await work();
  let gas = 0;
  for (let blockNumber = await reader.getBlockNumber(); blockNumber > first; blockNumber--)
    gas += Number((await reader.getBlock({ blockNumber })).gasUsed);
  return gas;
}

const expectWithinATenth = (estimate, gas) =>
  expect(Math.abs(estimate / gas - 1), `${estimate} for ${gas}`).toBeLessThan(0.1);

test("a Solo game that is won in four takes within a tenth of the popup's estimate", async () => {
  const app = await startRanked(fhe);
  const estimate = app.background.runtime.facts.prices.gas.solo;
  const gas = await gasOf(async () => {
    await app.act('newGame');
    for (const word of ['books', 'cakes', 'ducks', await app.secret()]) await app.guess(word);
  });
  expect(app.game().ending.minted).toBe(true);
  expectWithinATenth(estimate, gas);
});

test("the relayer's word takes within a tenth of its figure", async () => {
  const factory = await fhe.contractAt('FHEordleFactory', fhe.deployment.contracts.factory);
  const { game } = await openBoard(fhe, factory, await fhe.createAccount(), 'createRelayedGame');
  expectWithinATenth(FHEVM_GAS.osaka.word, await gasOf(() => submitWord(fhe, game, 'crane')));
});

test('a leaf of the answer table takes within a tenth of its figure', async () => {
  const deployer = await fhe.chain.createAccount();
  const plan = planGame(deployer, { answers: ANSWERS, relayer: fhe.deployment.relayer });
  const { create, load } = sendAtOnce(deployer);
  let gas = 0;
  async function countedLoad(...args) {
    gas += await gasOf(() => load(...args));
  }
  await deployPlan(deployer, plan, { create, load: countedLoad });
  expectWithinATenth(FHEVM_GAS.osaka.leaf, gas / plan.leaves.length);
});
