import type { Address } from 'viem';
import { countGames, listNewestGames } from '../chain/contracts/factory';
import { type ChainGame, readGame } from '../chain/contracts/game';
import { hasStandings, RULES } from '../game/mode';
import { findEnteredRace } from './race/entry';
import type { Game, Seat } from './records';
import { addGame, noteMissingWord } from './seat';
import { type Session, seatOf, updateSeat } from './session';

/** How many unseen games are taken up at once. Older ones go to the seat's backlog, which is read at leisure. */
const MAX_ADOPTED = 12;

/** The addresses of the races that the player is entering, by the id of the stored game. */
type EnteredRaces = ReadonlyMap<string, Address | null>;

/** A race has no number to be known by, so the factory is asked which race each entry is for. */
async function findEnteredRaces(session: Session): Promise<EnteredRaces> {
  const finding = seatOf(session).games.map(async ({ id, address, race }) => {
    const found = !address && race?.entry ? await findEnteredRace(session.network, race.entry) : null;
    return [id, found] as const;
  });
  return new Map(await Promise.all(finding));
}

/** Ties a stored game to its contract, and to its position in the factory's list of the player's games. */
export function attachGame(
  game: Game,
  found: Pick<ChainGame, 'address' | 'word' | 'createdAt'>,
  position: number,
): void {
  game.address = found.address;
  game.position = position;
  game.isUnread = true;
  noteMissingWord(game, found);
}

/** Matches a game on chain with the one that we were starting, or else adds it. */
function adopt(seat: Seat, found: ChainGame, position: number, races: EnteredRaces): void {
  const { address, mode, number } = found;
  const known = seat.games.find((game) => game.address === address);
  if (known) {
    known.position = position;
    return;
  }
  const matches = (game: Game): boolean =>
    hasStandings(mode) ? races.get(game.id) === address : game.mode === mode && game.number === number;
  const starting = seat.games.find((game) => !game.address && matches(game));
  const adopted = starting ?? addGame(seat, mode, number);
  attachGame(adopted, found, position);
  if (!starting) seat.shown[RULES[mode].tab] = adopted.id;
}

/** Picks up the player's games that we have not seen, whether we or another browser started them. */
export async function discoverGames(session: Session): Promise<void> {
  const { network, player } = session;
  const { knownGames } = seatOf(session);
  if ((await countGames(network, player)) <= knownGames) return;

  const { games, total } = await listNewestGames(network, player, { limit: MAX_ADOPTED });
  const found = await Promise.all(games.slice(0, total - knownGames).map((address) => readGame(network, address)));
  const races = await findEnteredRaces(session);
  await updateSeat(session, (seat) => {
    if (seat.knownGames !== knownGames) return;
    for (const [index, game] of found.toReversed().entries()) adopt(seat, game, total - found.length + index, races);
    seat.knownGames = total;
    const skipped = { from: seat.backlog?.from ?? knownGames, to: total - found.length };
    if (skipped.to > knownGames) seat.backlog = skipped;
  });
}
