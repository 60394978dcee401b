import type { Address, Hex } from 'viem';
import { ExplainedError } from '../base/errors';
import { t } from '../base/translate';
import { checkIsCurrent } from '../chain/deployment';
import { type Mode, RULES } from '../game/mode';
import { findAddedNetwork } from '../networks/records';
import type { Game, PastGame, RaceEntry, Seat } from '../play/records';
import { addGame, shownGame } from '../play/seat';
import { type Session, updateSeat } from '../play/session';
import type { Services } from './services';
import type { State } from './state/state';

/** Throws if a check has found that the network's host gives secrets away. Its accounts can still send their ETH. */
export function checkHostKeepsSecrets({ vault }: Session<State>): void {
  if (findAddedNetwork(vault.state)?.hasGaps)
    throw new ExplainedError(
      t(
        'No word stays secret on this network, so no game starts here. Use another. You can still send your ETH out under Settings.',
      ),
    );
}

/** Shows in the popup the game that `choose` finds in the seat, or adds to it. */
async function show(
  { resume }: Pick<Services, 'resume'>,
  session: Session<State>,
  choose: (seat: Seat, state: State) => Game,
): Promise<void> {
  checkIsCurrent(session.network.deployment);
  checkHostKeepsSecrets(session);
  await updateSeat(session, (seat, state) => {
    const { id, mode } = choose(seat, state);
    seat.mode = RULES[mode].tab;
    seat.shown[seat.mode] = id;
    // Every game is resumed, since a hidden game has no other way to ask again for a declined signature.
    for (const game of seat.games) game.paused = false;
    state.notices = [];
    state.settings.hasPlayed = true;
  });
  resume();
}

/** The history's record of a game that the player is opening again, which holds the choices that they made for it. */
function findPast({ history }: State, seat: Seat, isSame: (past: PastGame) => boolean): PastGame | undefined {
  return history.find((past) => past.deployment === seat.deployment && past.player === seat.player && isSame(past));
}

/**
 * Shows a game in the popup, and adds it to the seat if it is new. `number` is a Daily's day or a Challenge's number.
 * Without one, any unfinished game of the mode is shown.
 */
export function openGame(
  services: Pick<Services, 'resume'>,
  session: Session<State>,
  mode: Exclude<Mode, 'race'>,
  number: number | null,
  challengeSecret?: Hex,
): Promise<void> {
  return show(services, session, (seat, state) => {
    const candidates = seat.games.filter(
      (game) => game.mode === mode && game.number === number && (number !== null || !game.ending),
    );
    const current = shownGame(seat, mode);
    const past = findPast(state, seat, (game) => number !== null && game.mode === mode && game.number === number);
    const game =
      candidates.find(({ id }) => id === current?.id) ??
      candidates.at(-1) ??
      addGame(seat, mode, number, past ? past.isHard : state.settings.hardMode);
    if (challengeSecret) game.challengeSecret = challengeSecret;
    return game;
  });
}

/** What names the race of an entry, whoever holds the entry. */
const raceNamedBy = (entry: RaceEntry): string => (entry.kind === 'rematch' ? entry.previous : entry.secret);

/**
 * Shows a race in the popup, and adds it to the seat if it is new. `address` is null unless the player has a board
 * there already. Without `showsBoard`, the player's earlier choice for that race holds.
 */
export function openRace(
  services: Pick<Services, 'resume'>,
  session: Session<State>,
  { address, entry, showsBoard }: { address: Address | null; entry: RaceEntry | null; showsBoard?: boolean },
): Promise<void> {
  const isSame = (game: Game): boolean =>
    (address !== null && game.address === address) ||
    Boolean(entry && game.race?.entry && raceNamedBy(game.race.entry) === raceNamedBy(entry));
  return show(services, session, (seat, state) => {
    const known = seat.games.find(isSame);
    if (known?.race) {
      known.race.entry ??= entry;
      return known;
    }
    const past = findPast(state, seat, (game) => game.address === address);
    const race = { entry, showsBoard: showsBoard ?? past?.showsBoard ?? false, standings: null };
    return Object.assign(addGame(seat, 'race', null, past ? past.isHard : state.settings.hardMode), { address, race });
  });
}
