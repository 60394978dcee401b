import type { GasTable } from '../gas';

/** The gas of each step on Zama's real contracts. A claim and a proof include publishing the values that they check. */
export const FHEVM_GAS: GasTable = {
  osaka: {
    start: 6_040_000,
    preparedStart: 650_000,
    dealing: 1_090_000,
    relayedStart: 470_000,
    join: 150_000,
    scoring: 350_000,
    guessOverhead: 390_000,
    claim: 220_000,
    proof: 900_000,
    word: 490_000,
    leaf: 28_000,
    deck: 20_000_000,
  },
  amsterdam: {
    start: 8_100_000,
    preparedStart: 1_960_000,
    dealing: 1_500_000,
    relayedStart: 1_900_000,
    join: 550_000,
    scoring: 350_000,
    guessOverhead: 1_130_000,
    claim: 650_000,
    proof: 2_000_000,
    word: 1_100_000,
    leaf: 140_000,
    deck: 28_300_000,
  },
};
