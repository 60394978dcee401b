import type { GasTable } from '../gas';

/** The gas of each step on CoFHE's real TaskManager. */
export const COFHE_GAS: GasTable = {
  osaka: {
    start: 11_660_000,
    preparedStart: 640_000,
    dealing: 1_750_000,
    relayedStart: 470_000,
    join: 150_000,
    scoring: 740_000,
    guessOverhead: 430_000,
    claim: 60_000,
    proof: 610_000,
    word: 450_000,
    leaf: 125_000,
    deck: 35_000_000,
  },
  amsterdam: {
    start: 13_060_000,
    preparedStart: 1_940_000,
    dealing: 2_220_000,
    relayedStart: 1_900_000,
    join: 550_000,
    scoring: 740_000,
    guessOverhead: 1_110_000,
    claim: 70_000,
    proof: 1_360_000,
    word: 1_000_000,
    leaf: 240_000,
    deck: 43_100_000,
  },
};
