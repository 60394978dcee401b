// How much gas to set aside so that a sponsored game can finish, however it goes.

import type { GasFigures } from '../../lib/fhe/gas';
import { MAX_GUESSES } from '../../lib/game/word';

/** The gas that an operation's limits usually have besides its calls. */
export const USUAL_OVERHEAD = 300_000;

/** Clients offer this many times the node's fee, of which only the chain's real price is paid. */
export const FEE_FACTOR = 2n;

/** A draw of the published list takes this many operations, and so does the longest ending. */
const OPERATIONS = { draw: 3, ending: 3 };

/** The figure for a proof is for a win in four. One in six, or the end of a race, takes more. */
const PROOF_FACTOR = 1.5;

/** What a game may still need. */
export interface Remaining {
  draw: boolean;
  guesses: number;
  ending: boolean;
  deck: boolean;
}

export const WHOLE_GAME: Remaining = { draw: true, guesses: MAX_GUESSES, ending: true, deck: true };

/** The gas of all that remains of a game after its start. `overhead` is what each operation adds to its calls. */
export function remainingGas(
  { draw, guesses, ending, deck }: Remaining,
  figures: GasFigures,
  overhead: number,
): bigint {
  // A player who comes back in another browser needs a new pad, which is counted as one more guess.
  const moves = guesses > 0 ? guesses + 1 : 0;
  const parts = [
    draw ? figures.draw + OPERATIONS.draw * overhead : 0,
    moves * (figures.scoring + figures.guessOverhead + overhead),
    ending ? PROOF_FACTOR * figures.proof + OPERATIONS.ending * overhead : 0,
    deck ? figures.dealing + overhead : 0,
  ];
  return BigInt(Math.ceil(parts.reduce((total, part) => total + part)));
}

/** The gas that is set aside for a usual start, and for the whole game after it. */
export const wholeGameGas = (figures: GasFigures): bigint =>
  BigInt(figures.preparedStart + USUAL_OVERHEAD) + remainingGas(WHOLE_GAME, figures, USUAL_OVERHEAD);
