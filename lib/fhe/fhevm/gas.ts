import type { GasTable } from '../gas';

/** The gas of each step on Zama's real contracts. A claim and a proof include publishing the values that they check. */
export const FHEVM_GAS: GasTable = {
  osaka: {
    preparedStart: 750_000,
    draw: 6_270_000,
    drawStep: 2_180_000,
    dealing: 1_000_000,
    relayedStart: 510_000,
    join: 250_000,
    scoring: 160_000,
    guessOverhead: 290_000,
    claim: 170_000,
    proof: 780_000,
    word: 480_000,
    leaf: 28_000,
    deck: 19_500_000,
  },
  amsterdam: {
    preparedStart: 2_140_000,
    draw: 8_040_000,
    drawStep: 3_540_000,
    dealing: 1_310_000,
    relayedStart: 1_970_000,
    join: 880_000,
    scoring: 160_000,
    guessOverhead: 930_000,
    claim: 650_000,
    proof: 1_700_000,
    word: 1_070_000,
    leaf: 140_000,
    deck: 27_500_000,
  },
};
