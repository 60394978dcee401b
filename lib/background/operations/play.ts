import { z } from 'zod';
import { ExplainedError } from '../../errors/explained';
import { whyRefused } from '../../game/dictionary';
import type { Game } from '../../play/records';
import { activeSeat, addGame, shownGame } from '../../play/seat';
import { updateSeat } from '../../play/session';
import type { State } from '../../storage/state';
import { connect } from '../connect';
import { operation } from '../operation';
import { nothing } from './fields';

const rowSchema = z.object({ game: z.string(), row: z.int().nonnegative() });

/** The game, if it is waiting for the player at that row. A second view of it may be a move behind. */
function awaitingPlayer(state: State, { game: id, row }: z.infer<typeof rowSchema>): Game {
  const game = activeSeat(state)?.games.find((candidate) => candidate.id === id);
  if (!game || game.ending) throw new ExplainedError('This game is over');
  if (!game.address || game.move || game.rows.length !== row) throw new ExplainedError('This row is already played');
  game.paused = false;
  state.notices = [];
  return game;
}

/** Starts a Solo game, unless one is under way. */
export const newGame = operation(nothing, async (background) => {
  await updateSeat(await connect(background), (seat, state) => {
    state.notices = [];
    const current = shownGame(seat);
    if (!current || current.ending) addGame(seat, 'solo');
  });
  background.jobs.forgetFailures();
  background.wake();
});

/** Records a guess. It is sent from there, whatever becomes of the page. */
export const guess = operation(rowSchema.extend({ word: z.string().max(5) }), async (background, { word, ...row }) => {
  const refusal = whyRefused(word);
  if (refusal) throw new ExplainedError(refusal);
  await background.vault.update((state) => {
    awaitingPlayer(state, row).move = { stage: 'awaiting-pad', word };
  });
  background.wake();
});

export const giveUp = operation(rowSchema, async (background, row) => {
  await background.vault.update((state) => {
    awaitingPlayer(state, row).move = { stage: 'giving-up' };
  });
  background.wake();
});

export const saveDraft = operation(
  rowSchema.extend({ letters: z.string().regex(/^[a-z]{0,5}$/) }),
  (background, draft) => background.setLive({ draft }),
);
