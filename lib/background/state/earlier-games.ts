// The product plays on one set of contracts. What was played on earlier ones is kept in the history, and a game that an
// update ended also stays in its old seat, from where the popup shows it until the player starts another.

import { isSame } from '../../base/is-same';
import type { Notices } from '../../base/notices';
import { addNotice } from '../../base/notices';
import { t } from '../../base/translate';
import { type Deployment, deploymentId } from '../../chain/deployment';
import { RULES } from '../../game/mode';
import { isEndedByUpdate } from '../../play/outcome';
import type { Game, Seat } from '../../play/records';
import { archiveGames, findSeat, newSeat, shownGame } from '../../play/seat';
import { activeSeat, currentData } from './current';
import type { NetworkData, State } from './state';

/** Gives a game its last form. One that is over keeps its result, and one that is not is ended with no loss. */
function closeGame(game: Game): Game {
  const ending = game.ending ?? { result: 'ended-by-update', word: null, counts: false, minted: false };
  return {
    ...game,
    ending: { ...ending, settled: true },
    settledAt: 0,
    awaitsRelayerSince: null,
    race: null,
    move: null,
    queued: [],
    attempt: null,
    paused: false,
  };
}

/** Closes the seats on a deployment that new contracts have replaced, and puts their games in the history. */
export function closeSeats(data: NetworkData, deployment: string): void {
  for (const seat of data.seats.filter((each) => each.deployment === deployment)) {
    const games = seat.games.filter(({ address }) => address).map(closeGame);
    const isKnown = (game: Game): boolean => seat.games.some((old) => old.id === game.id && isEndedByUpdate(old));
    archiveGames(data, { ...seat, games }, (game) => !isKnown(game));
    seat.games = games.filter((game) => isEndedByUpdate(game) && Object.values(seat.shown).includes(game.id));
  }
}

/** The game that an update ended, if the popup's tab has shown no other since. */
export function endedGameOnShow(data: NetworkData): Game | undefined {
  const seat = activeSeat(data);
  if (!seat || seat.shown[seat.mode]) return undefined;
  return data.seats
    .filter(({ player }) => player === seat.player)
    .flatMap((earlier) => shownGame(earlier, seat.mode) ?? [])
    .findLast(isEndedByUpdate);
}

function tellOfReset(state: Notices, lost: readonly Game[]): void {
  addNotice(
    state,
    lost.some(({ ending }) => !ending)
      ? t('The local chain was reset, so your unfinished game is gone. Your account and past results are kept.')
      : t('The local chain was reset. Your account and past results are kept.'),
  );
}

/** Drops the games of an earlier seat, except any that an update ended and that no newer game has replaced on show. */
function clearSeat(data: NetworkData, seat: Seat, present: string): void {
  const shown = findSeat(data, present, seat.player)?.shown ?? {};
  const isKept = (game: Game): boolean => isEndedByUpdate(game) && !shown[RULES[game.mode].tab];
  if (seat.games.length > 0 && seat.games.every(isKept)) return;
  archiveGames(data, seat, (game) => !isEndedByUpdate(game));
  seat.games = seat.games.filter(isKept);
  if (seat.games.length === 0) data.seats = data.seats.filter((other) => other !== seat);
}

/**
 * Notes the deployment that has been reached, and gives the player a seat on it. A devnet may have got new contracts,
 * or have been reset. Only a reset takes open games and payments with it. It shows in a deployment that is as old as its
 * chain, or in a new ACL, although fhEVM's keeps its address.
 */
export function enterDeployment(state: State, deployment: Deployment, player: Seat['player']): void {
  const data = currentData(state);
  const id = deploymentId(deployment);
  const before = data.lastReached;
  const hasMoved = before !== null && deploymentId(before) !== id;
  const isReset =
    hasMoved &&
    deployment.tier !== null &&
    (deployment.firstBlock === 0 || before.contracts.acl !== deployment.contracts.acl);
  if (hasMoved && !isReset) closeSeats(data, deploymentId(before));
  if (!isSame(before, deployment)) data.lastReached = deployment;

  const earlier = data.seats.filter((seat) => seat.deployment !== id);
  if (!findSeat(data, id, player)) {
    const mode = earlier.findLast((seat) => seat.player === player)?.mode ?? 'solo';
    data.seats.push({ ...newSeat(id, player), mode });
  }
  // A backup may also bring games from a chain that has been reset.
  const lost = earlier.flatMap(({ games }) => games).filter((game) => !isEndedByUpdate(game));
  if (lost.length > 0 || (isReset && data.history.length > 0)) tellOfReset(state, lost);
  if (isReset) data.payments = [];
  for (const seat of earlier) clearSeat(data, seat, id);
}
