import type { GasTable } from '../gas';

/** The gas of each step on CoFHE's real TaskManager. */
export const COFHE_GAS: GasTable = {
  osaka: {
    preparedStart: 850_000,
    draw: 11_610_000,
    drawStep: 3_910_000,
    dealing: 1_600_000,
    relayedStart: 600_000,
    join: 270_000,
    scoring: 370_000,
    guessOverhead: 330_000,
    claim: 60_000,
    proof: 590_000,
    word: 390_000,
    leaf: 82_000,
    deck: 33_300_000,
  },
  amsterdam: {
    preparedStart: 2_240_000,
    draw: 13_330_000,
    drawStep: 5_330_000,
    dealing: 1_900_000,
    relayedStart: 2_070_000,
    join: 890_000,
    scoring: 370_000,
    guessOverhead: 920_000,
    claim: 70_000,
    proof: 1_170_000,
    word: 940_000,
    leaf: 240_000,
    deck: 41_200_000,
  },
};
