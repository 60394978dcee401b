import { z } from 'zod';
import { createChallenge as create, openDaily, openOwnGame } from '../../client/actions/games';
import { isByDay, TABS } from '../../game/mode';
import { seatOf } from '../../play/session';
import { recipientSchema } from '../../wallet/recipient';
import { checkHostKeepsSecrets, showGame } from '../open-game';
import { operation, query } from '../requests/operation';
import { activeSeat, currentData, currentStore } from '../state/current';
import { nothing } from './fields';

export const selectMode = operation(z.object({ mode: z.enum(TABS) }), async ({ vault, connect }, { mode }) => {
  if (!activeSeat(currentData(vault.state))) await connect();
  await currentStore(vault).update((data) => {
    const seat = activeSeat(data);
    if (seat) seat.mode = mode;
  });
});

/** Starts a Solo or a Relayed game, unless one is under way. */
export const newGame = operation(
  z.object({ mode: z.enum(['solo', 'relayed']).optional() }),
  async (services, { mode }) => {
    const session = await services.connect();
    await showGame(services, session, (settings) => openOwnGame(session, { ...settings, mode }));
  },
);

/** Opens a day's Daily: by default, today's by the chain's clock. */
export const playDaily = operation(z.object({ day: z.int().optional() }), async (services, { day }) => {
  const session = await services.connect();
  const clock = (): number => services.runtime.chainTime;
  await showGame(services, session, (settings) => openDaily(session, { ...settings, day }, clock));
});

/** How each Daily that this browser knows of has gone, by day. */
export const listDailies = query(nothing, async ({ connect }) => {
  const session = await connect();
  const seat = seatOf(session);
  const past = session.store.state.history.filter(
    ({ deployment, player }) => deployment === seat.deployment && player === seat.player,
  );
  return [...past, ...seat.games]
    .filter(({ mode }) => isByDay(mode))
    .map(({ number, rows, ending }) => ({ day: number, guesses: rows.length, result: ending?.result ?? null }));
});

/** Sets a word for others to guess, and returns the Challenge's code. The view's `prover` follows the progress. */
export const createChallenge = operation(
  z.object({ word: z.string(), friend: recipientSchema.optional() }),
  async ({ prove, connect, wake }, word) => {
    const session = await connect();
    checkHostKeepsSecrets(session);
    return create(session, word, prove).finally(wake);
  },
);
