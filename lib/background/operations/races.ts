import { z } from 'zod';
import { addressSchema } from '../../chain/hex';
import {
  agreeToShowBoard,
  closeEmptySeats,
  invitationOf,
  openInvitedRace,
  openNewRace,
  openRematch,
  reopenRace,
} from '../../client/actions/races';
import { tidyName } from '../../game/racer-names';
import { shownGame } from '../../play/seat';
import { showGame } from '../open-game';
import { operation, query } from '../requests/operation';
import type { Services } from '../services';
import { activeSeat, currentData } from '../state/current';
import { nothing } from './fields';

const byGame = z.object({ game: z.string() });

const racerFields = z.object({ name: z.string(), showsBoard: z.boolean().default(true) });

/** Keeps a racer's choices, which the next race's form starts from. */
function rememberChoices({ vault }: Services, { name, showsBoard }: z.infer<typeof racerFields>): Promise<void> {
  return vault.update(({ settings }) => {
    settings.racerName = tidyName(name);
    settings.showsRaceBoard = showsBoard;
  });
}

/** Starts a race. Once the view's game has an address, {@link writeRaceInvitation} gives its invitation. */
export const startRace = operation(
  racerFields.extend({ seats: z.number().optional(), duration: z.number().optional() }),
  async (services, choices) => {
    const session = await services.connect();
    await showGame(services, session, (settings) => openNewRace(session, { ...settings, ...choices }));
    await rememberChoices(services, choices);
  },
);

/** Takes a seat in the race of an invitation to the current network. */
export const joinRace = operation(racerFields.extend({ text: z.string() }), async (services, { text, ...choices }) => {
  const session = await services.connect();
  await showGame(services, session, (settings) =>
    openInvitedRace(session, { ...settings, ...choices, invitation: text }),
  );
  await rememberChoices(services, choices);
});

/** Starts the rematch of a race that is over, or joins it if a rival has started it. */
export const joinRematch = operation(byGame, async (services, { game }) => {
  const session = await services.connect();
  await showGame(services, session, (settings) => openRematch(session, { ...settings, game }));
});

/** Shows one of the player's races in the popup, even one that has gone to the history. */
export const showRace = operation(z.object({ address: addressSchema }), async (services, { address }) => {
  const session = await services.connect();
  await showGame(services, session, (settings) => reopenRace(session, { ...settings, address }));
});

/** Lists the player's races that are neither on show nor in the history yet, newest first. */
export const listOtherRaces = query(nothing, ({ vault }) => {
  const seat = activeSeat(currentData(vault.state));
  return (seat?.games ?? [])
    .filter((game) => game !== shownGame(seat))
    .flatMap(({ address, race }) => (address && race?.standings ? [{ address, standings: race.standings }] : []))
    .toReversed();
});

/** Returns a race's invitation, or null if this browser has never had it. */
export const writeRaceInvitation = query(byGame, ({ vault }, { game: id }) => {
  const data = currentData(vault.state);
  const game = activeSeat(data)?.games.find((candidate) => candidate.id === id);
  return data.lastReached && game ? invitationOf(data.lastReached, game) : null;
});

export const closeSeats = operation(byGame, async ({ connect, jobs, wake }, game) => {
  await jobs.keepAwake(closeEmptySeats(await connect(), game)).finally(wake);
});

export const showBoard = operation(byGame, async ({ connect, resume }, game) => {
  await agreeToShowBoard(await connect(), game);
  resume();
});
