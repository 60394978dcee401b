// The figures are the gas that these circuits took on Fhenix's own host 0.2.0, behind its proxies.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { asUint32s } from '../../lib/fhe/encryption';
import { encodeWord } from '../../lib/game/word';
import { PADS_PER_PROOF } from '../../lib/play/pads';
import { costOfReceipt } from '../../scripts/bench/costs';
import { admitUnproven } from '../../scripts/bench/support/unproven-inputs';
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

test('the estimate for a guess is within a twentieth of what the real host took', async () => {
  const board = await startSolo(fhe, factory);
  // The real host's figure is for a pad that came in a batch of eight, and each input carries its batch.
  const [pad] = await admitUnproven(fhe, board.player.address, asUint32s(Array(PADS_PER_PROOF).fill(0)));
  const { args } = fhe.network.fhe.callWith(board.game.address, 'guessWord', pad, encodeWord('books'));
  const receipt = await board.game.send(board.player, 'guessWord', ...args);
  expect(costOfReceipt(receipt).hostGas / 1_210_000).toBeCloseTo(1, 1);
});

test('the estimate for making a deck is within a twentieth of what the real host took', async () => {
  const maker = await fhe.createAccount();
  let gas = 0;
  while ((await factory.read('getPool')).decks === 0)
    gas += costOfReceipt(await factory.send(maker, 'makeDeck')).hostGas;
  expect(gas / 34_800_000).toBeCloseTo(1, 1);
});
