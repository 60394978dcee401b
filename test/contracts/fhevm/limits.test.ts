import { encodeFunctionData } from 'viem';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { hostArtifact } from '../../../devnet/fhevm/contracts';
import { CIRCUITS } from '../../../lib/chain/contracts/blueprint';
import { ANSWERS } from '../../../lib/game/generated/answers';
import { HCU_LIMITS, hcuOf } from '../../../scripts/bench/support/hcu';
import { factoryOf, startSolo } from '../../support/contracts/solo';
import { revertOf, startFheChain } from '../../support/fhe-chain';

let fhe;
beforeAll(async () => {
  fhe = await startFheChain({ decks: 0 });
});
afterAll(() => fhe.stop());

test.each(Object.keys(CIRCUITS))(
  'by the %s circuits, each step of a draw, and a whole one, leaves a tenth of each limit',
  async (name) => {
    const factory = await factoryOf(fhe, ANSWERS, CIRCUITS[name]);
    const board = await startSolo(fhe, factory);
    const guess = hcuOf(await board.guess('books'));
    const stocked = await factory.send(board.player, 'stockWord');
    for (const step of [board.created, ...board.drawn, stocked].map(hcuOf))
      for (const limit of ['total', 'longest']) expect(step[limit]).toBeLessThanOrEqual(0.9 * HCU_LIMITS[limit]);
    expect(guess.total).toBeLessThanOrEqual(5_000_000);
  },
);

test("that count is the host's own, to the last operation, and passing the limit is explained", async () => {
  const [factory, player] = [await factoryOf(fhe), await fhe.createAccount()];
  const { total } = hcuOf(await factory.send(player, 'stockWord'));
  const [wallet, probe] = [await fhe.deploy(player, 'SmartAccount'), await fhe.deploy(player, 'FheProbe')];
  const random = encodeFunctionData({ abi: hostArtifact('FHEVMExecutor').abi, functionName: 'fheRand', args: [8] });
  const fitting = Math.floor((HCU_LIMITS.total - 1 - total) / 30_000);
  const drawAfter = (count) =>
    wallet.send(
      player,
      'execute',
      [probe.address, factory.address],
      [
        encodeFunctionData({ abi: probe.abi, functionName: 'run', args: [Array(count).fill(random)] }),
        encodeFunctionData({ abi: factory.abi, functionName: 'stockWord' }),
      ],
    );
  expect((await drawAfter(fitting)).status).toBe('success');
  const over = drawAfter(fitting + 1);
  expect(await revertOf(over)).toBe('HCUTransactionLimitExceeded');
  expect(await over.catch(fhe.network.fhe.explainRefusal)).toContain('more FHE work (HCU) than the network allows');
});
