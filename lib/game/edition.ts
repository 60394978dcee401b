/** An edition is a pair of word lists: the answers and the dictionary. A deployment never changes its edition. */
export const EDITIONS = [1, 2] as const;

export type Edition = (typeof EDITIONS)[number];

export const NEWEST_EDITION: Edition = 2;
