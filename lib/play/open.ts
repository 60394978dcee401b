// Opening a game only adds it to the seat, if it is new, and puts it on show. `advanceGame` then gets it a board.

import type { Address, Hex } from 'viem';
import { checkIsCurrent } from '../chain/deployment';
import type { Mode } from '../game/mode';
import { RULES } from '../game/mode';
import type { Game, PastGame, PlayState, RaceEntry, Seat } from './records';
import { addGame, indexInHistory, shownGame } from './seat';
import type { Session } from './session';
import { updateSeat } from './session';

/** Shows the game that `choose` finds in the seat, or adds to it, and returns its id. */
async function show(session: Session, choose: (seat: Seat, state: PlayState) => Game): Promise<string> {
  checkIsCurrent(session.network.deployment);
  let id = '';
  await updateSeat(session, (seat, state) => {
    const chosen = choose(seat, state);
    id = chosen.id;
    seat.mode = RULES[chosen.mode].tab;
    seat.shown[seat.mode] = id;
    // Every game is resumed, since a hidden game has no other way to ask again for a declined signature.
    for (const game of seat.games) game.paused = false;
    state.notices = [];
  });
  return id;
}

/** The history's record of a game that the player is opening again, which holds the choices that they made for it. */
function findPast(
  state: PlayState,
  { deployment, player }: Seat,
  isSame: (past: PastGame) => boolean,
): PastGame | undefined {
  return state.history[
    indexInHistory(state, (past) => past.deployment === deployment && past.player === player && isSame(past))
  ];
}

interface GameToOpen {
  mode: Exclude<Mode, 'race'>;
  /** A Daily's day or a Challenge's number. Without one, any unfinished game of the mode is opened. */
  number: number | null;
  isHard: boolean;
  challengeSecret?: Hex;
}

/** Opens a game in any mode but a race, and returns its id. */
export function openGame(session: Session, { mode, number, isHard, challengeSecret }: GameToOpen): Promise<string> {
  const isSame = (game: Game | PastGame): boolean => game.mode === mode && game.number === number;
  return show(session, (seat, state) => {
    const candidates = seat.games.filter((game) => isSame(game) && (number !== null || !game.ending));
    const current = shownGame(seat, mode);
    const past = number === null ? undefined : findPast(state, seat, isSame);
    const game =
      candidates.find(({ id }) => id === current?.id) ??
      candidates.at(-1) ??
      addGame(seat, mode, number, past ? past.isHard : isHard);
    if (challengeSecret) game.challengeSecret = challengeSecret;
    return game;
  });
}

/** What names the race of an entry, whoever holds the entry. */
const raceNamedBy = (entry: RaceEntry): string => (entry.kind === 'rematch' ? entry.previous : entry.secret);

interface RaceToOpen {
  /** This is null unless the player has a board there already. */
  address: Address | null;
  entry: RaceEntry | null;
  isHard: boolean;
  /** Without this, the player's earlier choice for that race holds. */
  showsBoard?: boolean;
}

/** Opens a race, and returns its id. */
export function openRace(session: Session, { address, entry, isHard, showsBoard }: RaceToOpen): Promise<string> {
  const isSame = (game: Game): boolean =>
    (address !== null && game.address === address) ||
    Boolean(entry && game.race?.entry && raceNamedBy(game.race.entry) === raceNamedBy(entry));
  return show(session, (seat, state) => {
    const known = seat.games.find(isSame);
    if (known?.race) {
      known.race.entry ??= entry;
      return known;
    }
    const past = findPast(state, seat, (game) => game.address === address);
    const race = { entry, showsBoard: showsBoard ?? past?.showsBoard ?? false, standings: null };
    return Object.assign(addGame(seat, 'race', null, past ? past.isHard : isHard), { address, race });
  });
}
