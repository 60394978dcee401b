import type { Address } from 'viem';
import { z } from 'zod';
import { ExplainedError } from '../../base/errors';
import { t } from '../../base/translate';
import { gameAbi } from '../../chain/contracts/generated/abis';
import { readStandings } from '../../chain/contracts/race';
import { newSecret, RACE_SECRET_BYTES } from '../../chain/contracts/ticket';
import { addressSchema } from '../../chain/hex';
import { transactWithRetries } from '../../chain/send/transact';
import { DEFAULT_RACE_SECONDS, MAX_RACE_SECONDS, MAX_SEATS, MIN_RACE_SECONDS, MIN_SEATS } from '../../game/race';
import { tidyName, whyNotAName } from '../../game/racer-names';
import { writeRaceInvitation as invitationTo, readInvitation, secretFor } from '../../networks/invitation';
import { checkHasSeat, checkRace, isSeated } from '../../play/race/entry';
import type { Game, Race, Seat } from '../../play/records';
import { activeSeat, settleAgain, shownGame } from '../../play/seat';
import { gameOf, type Session, seatOf, updateGame } from '../../play/session';
import { openRace } from '../open-game';
import { operation, query } from '../requests/operation';
import type { State } from '../state/state';
import { nothing } from './fields';

const byGame = z.object({ game: z.string() });

const SEATS_RULE = t('A race has $1 to $2 seats.', MIN_SEATS, MAX_SEATS);
const DURATION_RULE = t('A race lasts from five minutes to a week.');

/** What each racer chooses for themselves. */
const racerFields = z.object({
  name: z
    .string()
    .overwrite(tidyName)
    .superRefine((name, context) => {
      const message = whyNotAName(name);
      if (message) context.addIssue({ code: 'custom', message });
    }),
  showsBoard: z.boolean().default(true),
});

/** Keeps a racer's choices, which the next race's form starts from. */
function rememberChoices({ vault }: Session<State>, { name, showsBoard }: z.infer<typeof racerFields>): Promise<void> {
  return vault.update(({ settings }) => {
    settings.racerName = name;
    settings.showsRaceBoard = showsBoard;
  });
}

/** The seat's race with this id, which must have a board on chain. */
function raceOf(seat: Seat, id: string): Game & { race: Race; address: Address } {
  const { race, address, ...game } = gameOf(seat, id);
  if (!race || !address) throw new ExplainedError(t('This race has not started yet. Try again in a moment.'));
  return { ...game, race, address };
}

/** Starts a race. Once the view's game has an address, {@link writeRaceInvitation} gives its invitation. */
export const startRace = operation(
  racerFields.extend({
    seats: z.int(SEATS_RULE).min(MIN_SEATS, SEATS_RULE).max(MAX_SEATS, SEATS_RULE).default(MIN_SEATS),
    duration: z
      .int(DURATION_RULE)
      .min(MIN_RACE_SECONDS, DURATION_RULE)
      .max(MAX_RACE_SECONDS, DURATION_RULE)
      .default(DEFAULT_RACE_SECONDS),
  }),
  async (services, { name, showsBoard, seats, duration }) => {
    const session = await services.connect();
    if (seatOf(session).games.some(({ race, address }) => race?.entry?.kind === 'creator' && !address))
      throw new ExplainedError(t('Your last race is still starting. Wait for it before you start another.'));
    const entry = { kind: 'creator', secret: newSecret(RACE_SECRET_BYTES), name, terms: { seats, duration } } as const;
    await openRace(services, session, { entry, showsBoard, address: null });
    await rememberChoices(session, { name, showsBoard });
  },
);

/** Takes a seat in the race of an invitation to the current network. */
export const joinRace = operation(
  racerFields.extend({ text: z.string() }),
  async (services, { text, name, showsBoard }) => {
    const session = await services.connect();
    const secret = secretFor(session.network.deployment, readInvitation(text));
    if (!secret) throw new ExplainedError(t('This is not an invitation to a race. Enter it under Challenge.'));
    const { address, standings } = await checkRace(session, secret);
    await openRace(services, session, {
      entry: { kind: 'invited', secret, name },
      showsBoard,
      address: isSeated(standings, session.player) ? address : null,
    });
    await rememberChoices(session, { name, showsBoard });
  },
);

/** Starts the rematch of a race that is over, or joins it if a rival has started it. */
export const joinRematch = operation(byGame, async (services, { game }) => {
  const session = await services.connect();
  const { network, player } = session;
  const { address: previous, race } = raceOf(seatOf(session), game);
  const { isOver, racers, rematch } = await readStandings(network, previous);
  if (!isOver) throw new ExplainedError(t('This race is not over yet. A rematch can start when it is.'));
  if (racers.length < MIN_SEATS) throw new ExplainedError(t('Nobody joined this race. Start a new one instead.'));
  const next = rematch && (await readStandings(network, rematch));
  if (next) checkHasSeat(next, player);
  await openRace(services, session, {
    entry: { kind: 'rematch', previous },
    // A board that is shown tells of a choice that was made on another device.
    showsBoard: race.showsBoard || racers.some((racer) => racer.player === player && racer.shown.length > 0),
    address: next && isSeated(next, player) ? rematch : null,
  });
});

/** Shows one of the player's races in the popup, even one that has gone to the history. */
export const showRace = operation(z.object({ address: addressSchema }), async (services, { address }) => {
  const session = await services.connect();
  if (!isSeated(await readStandings(session.network, address), session.player))
    throw new ExplainedError(t('This account has no seat in that race. Switch account, and try again.'));
  await openRace(services, session, { entry: null, address });
});

/** Lists the player's races that are neither on show nor in the history yet, newest first. */
export const listOtherRaces = query(nothing, ({ vault }) => {
  const seat = activeSeat(vault.state);
  return (seat?.games ?? [])
    .filter((game) => game !== shownGame(seat))
    .flatMap(({ address, race }) => (address && race?.standings ? [{ address, standings: race.standings }] : []))
    .toReversed();
});

/** Returns a race's invitation, or null if this browser has never had it. */
export const writeRaceInvitation = query(byGame, ({ vault: { state } }, { game }) => {
  const entry = activeSeat(state)?.games.find(({ id }) => id === game)?.race?.entry;
  return state.network && entry && 'secret' in entry ? invitationTo(state.network, entry.secret) : null;
});

/** Closes the empty seats of the player's own race. */
export const closeSeats = operation(byGame, async ({ connect, jobs, wake }, { game }) => {
  const session = await connect();
  const { network, player } = session;
  const { address } = raceOf(seatOf(session), game);
  if ((await readStandings(network, address)).racers[0]?.player !== player)
    throw new ExplainedError(t('Only the creator of a race can close its seats.'));
  const closing = transactWithRetries(network.reader, await session.wallet(), {
    title: t('Closing the seats'),
    call: () => ({ address, abi: gameAbi, functionName: 'closeSeats' }),
    async isDone() {
      const { isOver, racers, seats } = await readStandings(network, address);
      return isOver || racers.length >= seats;
    },
  });
  await jobs.keepAwake(closing).finally(wake);
});

/** Has the player's board shown to everyone: now if the race is over, and otherwise when it is. */
export const showBoard = operation(byGame, async ({ connect, resume }, { game: id }) => {
  await updateGame(await connect(), id, (game) => {
    if (!game.race) throw new ExplainedError(t("Only a race's board can be shown."));
    game.race.showsBoard = true;
    settleAgain(game);
  });
  resume();
});
