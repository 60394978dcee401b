import type { GasRules } from '../chain/send/gas-rules';

/**
 * The gas of each step on an FHE host's real contracts, with the leanest circuits. A figure is used only where a node
 * cannot estimate the step. `docs/performance.md` says how each was measured.
 */
export interface GasFigures {
  /** A first Solo game, or a day's first Daily, with a word from a deck or from the stock. */
  preparedStart: number;
  /** What it adds to that start if no word is ready: all the steps of a draw. */
  draw: number;
  /** The first of those steps. The others take about as much. */
  drawStep: number;
  /** Giving a deck back, which deals its next word. */
  dealing: number;
  relayedStart: number;
  /** A board in a Daily or a Challenge that exists. */
  join: number;
  /** The scorer's part of a guess. */
  scoring: number;
  /** The rest of a guess: storing the row, granting its result and dealing the next pad. */
  guessOverhead: number;
  /** Claiming a win. */
  claim: number;
  /** Claiming a win in four guesses, revealing the word, publishing the guesses and minting. */
  proof: number;
  /** The relayer's transaction for one word. */
  word: number;
  /** Loading one leaf of the answer table, with its share of its bucket. */
  leaf: number;
  /** Making a whole deck. */
  deck: number;
}

/** An FHE host's figures under each set of rules. */
export type GasTable = Record<GasRules, GasFigures>;

/** The gas of the guesses in a usual game, which is won in four. */
export const guessesGas = ({ scoring, guessOverhead }: GasFigures): number => 4 * (scoring + guessOverhead);
