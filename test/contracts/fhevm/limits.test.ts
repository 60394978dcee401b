import { encodeFunctionData } from 'viem';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { hostArtifact } from '../../../devnet/fhevm/contracts';
import { CIRCUITS } from '../../../lib/chain/contracts/blueprint';
import { ANSWERS } from '../../../lib/game/generated/answers';
import { HCU_LIMITS, hcuOf } from '../../../scripts/bench/support/hcu';
import { factoryOf, NONCE, startSolo } from '../../support/contracts/solo';
import { revertOf, startFheChain } from '../../support/fhe-chain';

let fhe;
beforeAll(async () => {
  fhe = await startFheChain({ decks: 0 });
});
afterAll(() => fhe.stop());

test.each(Object.keys(CIRCUITS))(
  'by the %s circuits, a start with nothing prepared leaves a tenth of each limit',
  async (name) => {
    const board = await startSolo(fhe, await factoryOf(fhe, ANSWERS, CIRCUITS[name]));
    const [start, guess] = [hcuOf(board.created), hcuOf(await board.guess('books'))];
    for (const limit of ['total', 'longest']) expect(start[limit]).toBeLessThanOrEqual(0.9 * HCU_LIMITS[limit]);
    expect(guess.total).toBeLessThanOrEqual(5_000_000);
  },
);

test("that count is the host's own, to the last operation, and passing the limit is explained", async () => {
  const [factory, player] = [await factoryOf(fhe), await fhe.createAccount()];
  const { total } = hcuOf((await startSolo(fhe, factory, player)).created);
  const [wallet, probe] = [await fhe.deploy(player, 'SmartAccount'), await fhe.deploy(player, 'FheProbe')];
  const random = encodeFunctionData({ abi: hostArtifact('FHEVMExecutor').abi, functionName: 'fheRand', args: [8] });
  const fitting = Math.floor((HCU_LIMITS.total - 1 - total) / 30_000);
  const startAfter = (count) =>
    wallet.send(
      player,
      'execute',
      [probe.address, factory.address],
      [
        encodeFunctionData({ abi: probe.abi, functionName: 'run', args: [Array(count).fill(random)] }),
        encodeFunctionData({ abi: factory.abi, functionName: 'createGame', args: [NONCE] }),
      ],
    );
  expect((await startAfter(fitting)).status).toBe('success');
  const over = startAfter(fitting + 1);
  expect(await revertOf(over)).toBe('HCUTransactionLimitExceeded');
  expect(await over.catch(fhe.network.fhe.explainRefusal)).toContain('more FHE work (HCU) than the network allows');
});
