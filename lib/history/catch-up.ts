// A seat's backlog is the part of the player's games whose results this browser has not read, such as those that were
// played on another device. It is read a page at a time, and each page is stored, so an interruption loses little.

import type { Address } from 'viem';
import { createKeyedQueue } from '../base/keyed-queue';
import { countGames, listGames } from '../chain/contracts/factory';
import { type ChainGame, readGame } from '../chain/contracts/game';
import { perReader } from '../chain/node/per-reader';
import { isVoid } from '../game/mode';
import { attachGame } from '../play/discover';
import { addGame, recordPastGame } from '../play/seat';
import { type Session, seatOf, updateSeat } from '../play/session';
import { GAMES_PER_PAGE, type PlayedGame, readPlayedGame } from './past-games';

const queueOf = perReader(createKeyedQueue);

/** Reads one game of the backlog. `open` is what the seat needs to take the game up, or null if the game is over. */
async function readBacklogGame(session: Session, address: Address): Promise<PlayedGame & { open: ChainGame | null }> {
  const played = await readPlayedGame(session, address);
  const isOver = played.outcome && (played.word || isVoid(played.outcome.result));
  return { ...played, open: isOver ? null : await readGame(session.network, address) };
}

/** Reads the newest page of the backlog. A game that is over goes to the history, and any other to the seat. */
async function readPage(session: Session, backlog: { from: number; to: number }): Promise<void> {
  const { network, player } = session;
  const to = Math.min(backlog.to, await countGames(network, player));
  const from = Math.min(to, Math.max(backlog.from, to - GAMES_PER_PAGE));
  const addresses = (await listGames(network, player, { from, to })).slice(0, GAMES_PER_PAGE);
  const games = await Promise.all(addresses.map((address) => readBacklogGame(session, address)));
  await updateSeat(session, (seat, state) => {
    const { deployment } = seat;
    // Whatever was stored for these positions under other addresses has been taken back by the chain.
    state.history = state.history.filter(({ position, ...past }) => {
      const isRead = past.deployment === deployment && past.player === player && position !== null;
      return !isRead || position < from || position >= backlog.to || addresses.includes(past.address);
    });
    for (const [index, { address, mode, number, rows, outcome, word, open }] of games.entries()) {
      const position = from + index;
      if (open) {
        if (!seat.games.some((game) => game.address === address))
          attachGame(addGame(seat, mode, number), open, position);
      } else if (outcome) {
        const ending = { ...outcome, word, settled: true };
        recordPastGame(state, { deployment, player, address, position, mode, number, rows, ending });
      }
    }
    // A backlog that grew while this page was being read stays whole, so that its new games are read too.
    if (seat.backlog?.to !== backlog.to) return;
    if (from > seat.backlog.from) seat.backlog.to = from;
    else delete seat.backlog;
  });
}

/** Reads the seat's backlog, newest first, until it is empty. */
export function catchUp(session: Session): Promise<void> {
  return queueOf(session.network.reader)(session.player, async () => {
    for (let { backlog } = seatOf(session); backlog; { backlog } = seatOf(session)) await readPage(session, backlog);
  });
}

/** Puts all the player's games in the backlog. Returns how many there are. */
export async function markAllUnread(session: Session): Promise<number> {
  const total = await countGames(session.network, session.player);
  await updateSeat(session, (seat) => {
    seat.backlog = { from: 0, to: Math.max(total, seat.knownGames) };
  });
  return total;
}
