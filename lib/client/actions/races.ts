import type { Address } from 'viem';
import { gameAbi } from '../../chain/contracts/generated/abis';
import { readStandings } from '../../chain/contracts/race';
import { newSecret, RACE_SECRET_BYTES } from '../../chain/contracts/ticket';
import type { Deployment } from '../../chain/deployment';
import { transactWithRetries } from '../../chain/send/transact';
import { DEFAULT_RACE_SECONDS, MAX_RACE_SECONDS, MAX_SEATS, MIN_RACE_SECONDS, MIN_SEATS } from '../../game/race';
import { findNameFault, tidyName } from '../../game/racer-names';
import { readInvitation, secretFor, writeRaceInvitation } from '../../networks/invitation';
import { openRace } from '../../play/open';
import { checkHasSeat, checkRace, isSeated } from '../../play/race/entry';
import { GameError } from '../../play/reasons';
import type { Game, Race } from '../../play/records';
import { settleAgain } from '../../play/seat';
import type { Session } from '../../play/session';
import { gameOf, seatOf, updateGame } from '../../play/session';
import type { HardMode } from './games';

/** What each racer chooses for themselves. */
export interface RacerChoices extends HardMode {
  /** The name that the rivals see. It is public, and stays on chain. */
  name: string;
  /** Whether the guesses are published when the race is over. By default they are. */
  showsBoard?: boolean;
}

export interface RaceTerms {
  seats?: number;
  /** The seconds until the deadline. */
  duration?: number;
}

function checkName(typed: string): string {
  const name = tidyName(typed);
  const fault = findNameFault(name);
  if (fault) throw new GameError(fault);
  return name;
}

const isWithin = (value: number, least: number, most: number): boolean =>
  Number.isInteger(value) && value >= least && value <= most;

/** The seat's race with this id, which must have a board on chain. */
function raceOf(session: Session, id: string): { race: Race; address: Address } {
  const { race, address } = gameOf(seatOf(session), id);
  if (!race) throw new GameError({ code: 'not-a-race' });
  if (!address) throw new GameError({ code: 'race-not-started' });
  return { race, address };
}

/** Opens a new race, and returns its id. */
export async function openNewRace(session: Session, choices: RacerChoices & RaceTerms): Promise<string> {
  const { seats = MIN_SEATS, duration = DEFAULT_RACE_SECONDS, showsBoard = true, isHard = false } = choices;
  const name = checkName(choices.name);
  if (!isWithin(seats, MIN_SEATS, MAX_SEATS)) throw new GameError({ code: 'bad-seats' });
  if (!isWithin(duration, MIN_RACE_SECONDS, MAX_RACE_SECONDS)) throw new GameError({ code: 'bad-duration' });
  if (seatOf(session).games.some(({ race, address }) => race?.entry?.kind === 'creator' && !address))
    throw new GameError({ code: 'race-still-starting' });
  const entry = { kind: 'creator', secret: newSecret(RACE_SECRET_BYTES), name, terms: { seats, duration } } as const;
  return openRace(session, { entry, showsBoard, isHard, address: null });
}

/** Opens the race of an invitation, and returns its id. */
export async function openInvitedRace(
  session: Session,
  choices: RacerChoices & { invitation: string },
): Promise<string> {
  const { invitation, showsBoard = true, isHard = false } = choices;
  const name = checkName(choices.name);
  const secret = secretFor(session.network.deployment, readInvitation(invitation));
  if (!secret) throw new GameError({ code: 'not-a-race-invitation' });
  const { address, standings } = await checkRace(session, secret);
  return openRace(session, {
    entry: { kind: 'invited', secret, name },
    showsBoard,
    isHard,
    address: isSeated(standings, session.player) ? address : null,
  });
}

/** Opens the rematch of a race that is over, whether or not a rival has started it, and returns its id. */
export async function openRematch(
  session: Session,
  { game, isHard = false }: HardMode & { game: string },
): Promise<string> {
  const { network, player } = session;
  const { address: previous, race } = raceOf(session, game);
  const { isOver, racers, rematch } = await readStandings(network, previous);
  if (!isOver) throw new GameError({ code: 'race-not-over' });
  if (racers.length < MIN_SEATS) throw new GameError({ code: 'nobody-raced' });
  const next = rematch && (await readStandings(network, rematch));
  if (next) checkHasSeat(next, player);
  return openRace(session, {
    entry: { kind: 'rematch', previous },
    // A board that is shown tells of a choice that was made on another device.
    showsBoard: race.showsBoard || racers.some((racer) => racer.player === player && racer.shown.length > 0),
    isHard,
    address: next && isSeated(next, player) ? rematch : null,
  });
}

/** Opens one of the player's races again, even one that has gone to the history, and returns its id. */
export async function reopenRace(
  session: Session,
  { address, isHard = false }: HardMode & { address: Address },
): Promise<string> {
  if (!isSeated(await readStandings(session.network, address), session.player))
    throw new GameError({ code: 'not-seated' });
  return openRace(session, { entry: null, address, isHard });
}

/** A race's invitation, or null if this client has never had it. */
export function invitationOf(deployment: Deployment, { race }: Game): string | null {
  return race?.entry && 'secret' in race.entry ? writeRaceInvitation(deployment, race.entry.secret) : null;
}

/** Closes the empty seats of the player's own race. */
export async function closeEmptySeats(session: Session, { game }: { game: string }): Promise<void> {
  const { network, player } = session;
  const { address } = raceOf(session, game);
  if ((await readStandings(network, address)).racers[0]?.player !== player)
    throw new GameError({ code: 'not-the-creator' });
  await transactWithRetries(network.reader, await session.wallet(), {
    action: 'close-seats',
    call: () => ({ address, abi: gameAbi, functionName: 'closeSeats' }),
    async isDone() {
      const { isOver, racers, seats } = await readStandings(network, address);
      return isOver || racers.length >= seats;
    },
  });
}

/** Has the player's board shown to everyone: now if the race is over, and otherwise when it is. */
export function agreeToShowBoard(session: Session, { game: id }: { game: string }): Promise<void> {
  return updateGame(session, id, (game) => {
    if (!game.race) throw new GameError({ code: 'not-a-race' });
    game.race.showsBoard = true;
    settleAgain(game);
  });
}
