/** Each pair of word lists that a release has deployed. A deployment keeps its own for good. */
export const EDITIONS = [1, 2] as const;

export type Edition = (typeof EDITIONS)[number];

export const NEWEST_EDITION: Edition = 2;
