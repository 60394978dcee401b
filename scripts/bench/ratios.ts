/**
 * The targets for time: how many times its baseline each measure may take.
 *
 * Most ratios stand for a budget on two cores of an AMD EPYC, and are that budget divided by the baseline's time there.
 *
 * | measure | budget | baseline, and its time there |
 * |---|---|---|
 * | popup, permitPage, statistics | 150, 300 and 200 ms | an empty page of a throwaway extension, 119 ms |
 * | unlocking | 1 s | 600,000 rounds of PBKDF2 through WebCrypto, 99 ms |
 * | badBackup | 1 s | `File.text()` on the same file, about 140 ms |
 * | review | 2 s | a plain loop over the letters of every pair of 3,000 words, about 170 ms |
 * | laterStart, firstVisit, guess | 8.7, 3.5 and 0.42 s | one plain SDK proof, without fetching its keys, 17.4 s |
 * | guessOnCofheV1, guessOnCofheV2 | 356 and 336 ms | one plain SDK proof, 18.6 s |
 * | guessOnFhevm | 1.37 s | one decryption by Zama's own SDK, 1.04 s |
 * | guessOnSlowBlocks | 3.77 s | a 2 s block and a guess with instant mining, 2.27 s |
 * | sponsoredGuess | 1.25 s | an unsponsored guess, 0.25 s |
 * | restart | 30 s | a start of Node that loads tsx, viem and EDR, about 1.6 s |
 *
 * A guess that serves as a baseline comes from a whole game next to the measured one. The two do not alternate, since
 * switching the host, the mining or the sponsor would change the guess that follows.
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
