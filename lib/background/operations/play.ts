import { z } from 'zod';
import { ExplainedError } from '../../base/errors';
import { t } from '../../base/translate';
import { whyRefused } from '../../game/dictionary';
import { whyTooEasy } from '../../game/hard-mode';
import { RELAYER_TIMEOUT_SECONDS } from '../../game/mode';
import type { Game } from '../../play/records';
import { activeSeat } from '../../play/seat';
import { operation, query } from '../operation';
import type { State } from '../state';

/** Enough for a row in hand and one typed ahead, in each mode, and for a whole game played in between. */
const MOST_DRAFTS = 16;

const rowSchema = z.object({ game: z.string(), row: z.int().nonnegative() });

/** The game, if it is waiting for the player at that row. A second view of it may be a move behind. */
function awaitingPlayer(state: State, { game: id, row }: z.infer<typeof rowSchema>): Game {
  const game = activeSeat(state)?.games.find((candidate) => candidate.id === id);
  if (!game || game.ending) throw new ExplainedError(t('This game is over'));
  if (!game.address || game.move || game.rows.length !== row) throw new ExplainedError(t('This row is already played'));
  game.paused = false;
  state.notices = [];
  return game;
}

/** Records a guess. It is sent from there, whatever becomes of the page. */
export const guess = operation(
  rowSchema.extend({ word: z.string().max(5) }),
  async ({ vault, live, wake }, { word, ...row }) => {
    const refusal = whyRefused(word, live.contractsOf(vault.state.network)?.edition ?? 1);
    if (refusal) throw new ExplainedError(refusal);
    await vault.update((state) => {
      const game = awaitingPlayer(state, row);
      if (game.awaitsRelayerSince !== null) throw new ExplainedError(t('The relayer has not answered yet'));
      const tooEasy = game.isHard && whyTooEasy(word, game.rows);
      if (tooEasy) throw new ExplainedError(tooEasy);
      game.move = { stage: 'awaiting-pad', word };
    });
    wake();
  },
);

/** For a Relayed game that has no word yet, this cancels it. */
export const giveUp = operation(rowSchema, async ({ vault, live, wake }, row) => {
  await vault.update((state) => {
    const game = awaitingPlayer(state, row);
    const isRefused = live.facts.relayerRefusesUntil !== null;
    if (
      game.awaitsRelayerSince !== null &&
      !isRefused &&
      live.chainTime < game.awaitsRelayerSince + RELAYER_TIMEOUT_SECONDS
    ) {
      throw new ExplainedError(t('The relayer still has time to answer'));
    }
    game.move = { stage: 'giving-up' };
  });
  wake();
});

export const saveDraft = operation(
  rowSchema.extend({ letters: z.string().regex(/^[a-z]{0,5}$/) }),
  ({ live }, draft) => {
    const others = live.facts.drafts.filter(({ game, row }) => game !== draft.game || row !== draft.row);
    live.set({ drafts: [draft, ...others].slice(0, MOST_DRAFTS) });
  },
);

/** `row` is how many rows the player has on screen. */
export const markSeen = query(rowSchema, ({ vault }, { game: id, row }) =>
  vault.update((state) => {
    const game = activeSeat(state)?.games.find((candidate) => candidate.id === id);
    if (game) game.seenRows = Math.max(game.seenRows, row);
  }),
);
