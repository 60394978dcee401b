import type { PastGame } from '../play/records';

/** The history is stored in pages of this many games, so that archiving a game writes one page and not all of them. */
const GAMES_PER_STORED_PAGE = 20;

/** Cuts a history into the pages in which it is stored. Even an empty history has one. */
export function pagesOf(history: readonly PastGame[]): PastGame[][] {
  const length = Math.max(1, Math.ceil(history.length / GAMES_PER_STORED_PAGE));
  return Array.from({ length }, (_, page) =>
    history.slice(page * GAMES_PER_STORED_PAGE, (page + 1) * GAMES_PER_STORED_PAGE),
  );
}
