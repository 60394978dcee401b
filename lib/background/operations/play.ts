import { z } from 'zod';
import { ExplainedError } from '../../errors/explained';
import { whyRefused } from '../../game/dictionary';
import { RELAYER_TIMEOUT_SECONDS } from '../../game/mode';
import type { Game } from '../../play/records';
import { activeSeat } from '../../play/seat';
import type { State } from '../../storage/state';
import { operation } from '../operation';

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

/** Records a guess. It is sent from there, whatever becomes of the page. */
export const guess = operation(rowSchema.extend({ word: z.string().max(5) }), async (background, { word, ...row }) => {
  const refusal = whyRefused(word);
  if (refusal) throw new ExplainedError(refusal);
  await background.vault.update((state) => {
    const game = awaitingPlayer(state, row);
    if (game.awaitsRelayerSince !== null) throw new ExplainedError('The relayer has not answered yet');
    game.move = { stage: 'awaiting-pad', word };
  });
  background.wake();
});

/** For a Relayed game that has no word yet, this cancels it. */
export const giveUp = operation(rowSchema, async (background, row) => {
  await background.vault.update((state) => {
    const game = awaitingPlayer(state, row);
    if (game.awaitsRelayerSince !== null && background.chainTime < game.awaitsRelayerSince + RELAYER_TIMEOUT_SECONDS) {
      throw new ExplainedError('The relayer still has time to answer');
    }
    game.move = { stage: 'giving-up' };
  });
  background.wake();
});

export const saveDraft = operation(
  rowSchema.extend({ letters: z.string().regex(/^[a-z]{0,5}$/) }),
  (background, draft) => background.setLive({ draft }),
);
