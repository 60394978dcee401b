// A deployment does not say how it was built, so it is compared with each way in which it could have been.

import { CIRCUITS, type Circuits, PARTS, type Part } from '../chain/contracts/blueprint';

/** Every pairing of a word table with a scorer. */
export const ALL_CIRCUITS: readonly Circuits[] = Object.values(CIRCUITS).flatMap(({ table }) =>
  Object.values(CIRCUITS).map(({ scorer }) => ({ table, scorer })),
);

/**
 * Goes through the parts in order, and drops the candidates that do not match each. Returns the part at which no
 * candidate is left, or undefined if one candidate matches every part.
 */
export function firstMismatchedPart<Candidate>(
  candidates: readonly Candidate[],
  matches: (candidate: Candidate, part: Part) => boolean,
): Part | undefined {
  let remaining = candidates;
  for (const part of PARTS) {
    remaining = remaining.filter((candidate) => matches(candidate, part));
    if (remaining.length === 0) return part;
  }
  return undefined;
}
