import { z } from 'zod';
import { queueGuess, queueSurrender, takeBackGuess } from '../../play/moves';
import type { Seat } from '../../play/records';
import { activeAccount, signsUnasked } from '../../wallet/account';
import { operation, query } from '../requests/operation';
import type { Services } from '../services';
import { activeSeat, currentData, currentStore } from '../state/current';

/** This many drafts cover the current row and one typed ahead in each mode, and a whole game played in between. */
const MAX_DRAFTS = 16;

const rowSchema = z.object({ game: z.string(), row: z.int().nonnegative() });

/** Stores one of the player's moves, and clears the notices. The game's job sends it, even if the page closes. */
async function storeMove({ vault, wake }: Services, move: (seat: Seat | undefined) => void): Promise<void> {
  await vault.update((state) => {
    const data = currentData(state);
    move(activeSeat(data));
    state.notices = [];
    data.notices = [];
  });
  wake();
}

export const guess = operation(rowSchema.extend({ word: z.string().max(5) }), (services, turn) =>
  storeMove(services, (seat) => queueGuess(seat, turn, services.runtime.chainTime)),
);

export const takeBack = operation(rowSchema, ({ vault }, turn) =>
  currentStore(vault).update((data) => takeBackGuess(activeSeat(data), turn)),
);

export const giveUp = operation(rowSchema, (services, turn) => {
  const { chainTime, facts } = services.runtime;
  return storeMove(services, (seat) => queueSurrender(seat, turn, chainTime, facts.relayerRefusesUntil !== null));
});

/** Remembers the letters that are typed in a row, so that a reopened popup shows them, and has a pad made ready. */
export const saveDraft = operation(
  rowSchema.extend({ letters: z.string().regex(/^[a-z]{0,5}$/) }),
  ({ vault, runtime, memory: { pads }, wake }, draft) => {
    const others = runtime.facts.drafts.filter(({ game, row }) => game !== draft.game || row !== draft.row);
    runtime.set({ drafts: [draft, ...others].slice(0, MAX_DRAFTS) });
    const data = currentData(vault.state);
    const game = activeSeat(data)?.games.find(({ id }) => id === draft.game);
    if (
      !signsUnasked(activeAccount(data.accounts)) ||
      draft.letters === '' ||
      !game ||
      game.move ||
      pads.readyFor(game.id)
    )
      return;
    if (pads.wanted.has(game.id)) return;
    pads.wanted.add(game.id);
    wake();
  },
);

/** Records that the player has seen the first `row` rows of a game, which clears the badge. */
export const markSeen = query(rowSchema, ({ vault }, { game: id, row }) =>
  currentStore(vault).update((data) => {
    const game = activeSeat(data)?.games.find((candidate) => candidate.id === id);
    if (game) game.seenRows = Math.max(game.seenRows, row);
  }),
);
