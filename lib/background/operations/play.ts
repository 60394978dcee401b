import { z } from 'zod';
import { ExplainedError } from '../../base/errors';
import { t } from '../../base/translate';
import { whyNotAWord } from '../../game/dictionary';
import { hardModeViolation } from '../../game/hard-mode';
import { RELAYER_TIMEOUT_SECONDS } from '../../game/mode';
import { MAX_GUESSES } from '../../game/word';
import type { Game } from '../../play/records';
import { activeSeat, movesOf } from '../../play/seat';
import { activeAccount } from '../../wallet/account';
import { operation, query } from '../requests/operation';
import type { State } from '../state/state';

/** This many drafts cover the current row and one typed ahead in each mode, and a whole game played in between. */
const MAX_DRAFTS = 16;

const rowSchema = z.object({ game: z.string(), row: z.int().nonnegative() });

/**
 * Returns the game if its next free row is the one given, and throws otherwise, since a second page may be a move
 * behind. It also resumes the game and clears the notices.
 */
function awaitingPlayer(state: State, { game: id, row }: z.infer<typeof rowSchema>): Game {
  const game = activeSeat(state)?.games.find((candidate) => candidate.id === id);
  if (game?.ending?.result === 'out-of-time') throw new ExplainedError(t('Time ran out'));
  if (!game || game.ending) throw new ExplainedError(t('This game is over'));
  const moves = movesOf(game);
  const isOpen = game.address && row < MAX_GUESSES && moves.every(({ stage }) => stage !== 'giving-up');
  if (!isOpen || game.rows.length + moves.length !== row) throw new ExplainedError(t('This row is already played'));
  game.paused = false;
  state.notices = [];
  return game;
}

/** Stores a guess. The game's job sends it once the earlier guesses are scored, even if the page closes. */
export const guess = operation(
  rowSchema.extend({ word: z.string().max(5) }),
  async ({ vault, wake }, { word, ...row }) => {
    const refusal = whyNotAWord(word);
    if (refusal) throw new ExplainedError(refusal);
    await vault.update((state) => {
      const game = awaitingPlayer(state, row);
      if (game.awaitsRelayerSince !== null) throw new ExplainedError(t('The relayer has not answered yet'));
      const violation = game.isHard && hardModeViolation(word, game.rows);
      if (violation) throw new ExplainedError(violation);
      const move = { stage: 'awaiting-pad', word } as const;
      if (game.move) game.queued.push(move);
      else game.move = move;
    });
    wake();
  },
);

/** Takes back the last guess that waits behind another, if it is still in that row. */
export const takeBack = operation(rowSchema, ({ vault }, { game: id, row }) =>
  vault.update((state) => {
    const game = activeSeat(state)?.games.find((candidate) => candidate.id === id);
    if (game?.queued.at(-1)?.stage !== 'awaiting-pad' || game.rows.length + game.queued.length !== row)
      throw new ExplainedError(t('This row is already played'));
    game.queued.pop();
  }),
);

/** Gives a game up. A Relayed game that has no word yet is cancelled instead. */
export const giveUp = operation(rowSchema, async ({ vault, runtime, wake }, row) => {
  await vault.update((state) => {
    const game = awaitingPlayer(state, row);
    if (game.move) throw new ExplainedError(t('A guess is on its way. Wait for its colours first.'));
    const isRefused = runtime.facts.relayerRefusesUntil !== null;
    if (
      game.awaitsRelayerSince !== null &&
      !isRefused &&
      runtime.chainTime < game.awaitsRelayerSince + RELAYER_TIMEOUT_SECONDS
    ) {
      throw new ExplainedError(t('The relayer still has time to answer'));
    }
    game.move = { stage: 'giving-up' };
  });
  wake();
});

/** Remembers the letters that are typed in a row, so that a reopened popup shows them, and has a pad made ready. */
export const saveDraft = operation(
  rowSchema.extend({ letters: z.string().regex(/^[a-z]{0,5}$/) }),
  ({ vault, runtime, pads, wake }, draft) => {
    const others = runtime.facts.drafts.filter(({ game, row }) => game !== draft.game || row !== draft.row);
    runtime.set({ drafts: [draft, ...others].slice(0, MAX_DRAFTS) });
    const game = activeSeat(vault.state)?.games.find(({ id }) => id === draft.game);
    const signsUnasked = activeAccount(vault.state.accounts)?.kind === 'play';
    if (!signsUnasked || draft.letters === '' || !game || game.move || pads.readyFor(game.id)) return;
    if (pads.wanted.has(game.id)) return;
    pads.wanted.add(game.id);
    wake();
  },
);

/** Records that the player has seen the first `row` rows of a game, which clears the badge. */
export const markSeen = query(rowSchema, ({ vault }, { game: id, row }) =>
  vault.update((state) => {
    const game = activeSeat(state)?.games.find((candidate) => candidate.id === id);
    if (game) game.seenRows = Math.max(game.seenRows, row);
  }),
);
