/**
 * The targets for time: how many times its baseline each measure may take.
 * `docs/performance.md` names each baseline, and says how each ratio was chosen.
 */
export const RATIOS = {
  guess: 0.024,
  popup: 1.26,
  permitPage: 2.52,
  unlocking: 10,
  badBackup: 7,
  statistics: 1.68,
  review: 11.8,
  firstStart: 2,
  laterStart: 0.5,
  guessOnCofheV1: 0.019,
  guessOnCofheV2: 0.018,
  guessOnFhevm: 1.32,
  guessOnSlowBlocks: 1.66,
  sponsoredGuess: 5,
  restart: 19,
  firstVisit: 0.2,
  guessOnWeb: 1.2,
} as const;
