import { expect, onTestFinished, test } from 'vitest';
import { startBackground } from '../../support/background';
import { startFheChain } from '../../support/fhe-chain';

// The one host whose gas on the devnet is that of its real contracts.
test("a Solo game that is won in four takes within a tenth of the popup's estimate", async () => {
  const fhe = await startFheChain();
  onTestFinished(() => fhe.stop());
  const [app, { reader }] = [startBackground(fhe), fhe.chain];
  await app.settle();
  const [estimate, first] = [app.background.runtime.facts.prices.gas.solo, await reader.getBlockNumber()];
  await app.act('newGame');
  for (const word of ['books', 'cakes', 'ducks', await app.secret()]) await app.guess(word);

  let gas = 0;
  for (let blockNumber = await reader.getBlockNumber(); blockNumber > first; blockNumber--)
    gas += Number((await reader.getBlock({ blockNumber })).gasUsed);
  expect([app.game().ending.minted, Math.abs(estimate / gas - 1) < 0.1]).toEqual([true, true]);
});
