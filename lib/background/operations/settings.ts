import { z } from 'zod';
import { ExplainedError } from '../../base/errors';
import { t } from '../../base/translate';
import { TABS } from '../../game/mode';
import { isProvable } from '../../play/outcome';
import { settleAgain, shownGame } from '../../play/seat';
import { operation } from '../requests/operation';
import { activeSeat, currentData } from '../state/current';
import { appearanceSchema, settingsChangeSchema } from '../state/settings';

/** Changes the settings that are given, and leaves the others. It serves every setting that has no rule of its own. */
export const setSettings = operation(settingsChangeSchema, ({ vault }, change) =>
  vault.update((state) => {
    state.settings = { ...state.settings, ...change };
  }),
);

/** Changes the parts of the appearance that are given, and leaves the others. */
export const setAppearance = operation(appearanceSchema.partial(), ({ vault }, change) =>
  vault.update(({ settings }) => Object.assign(settings.appearance, change)),
);

/**
 * Turns hard mode on or off. It can be turned off at any time, and the shown game then loses its star. It can be turned
 * on only before that game's first guess.
 */
export const setHardMode = operation(z.object({ isOn: z.boolean() }), ({ vault }, { isOn }) =>
  vault.update((state) => {
    const seat = activeSeat(currentData(state));
    const shown = shownGame(seat);
    for (const game of seat?.games.filter(({ ending }) => !ending) ?? []) {
      const hasBegun = game.rows.length > 0 || game.move !== null;
      if (hasBegun && game.id !== shown?.id) continue;
      if (hasBegun && isOn && !game.isHard)
        throw new ExplainedError(t('Hard mode can be switched on only before the first guess'));
      game.isHard = isOn;
    }
    state.settings.hardMode = isOn;
  }),
);

/**
 * Stores the answer to the question that the first win asks. A yes also proves the wins that the tabs are showing, which
 * publishes their guesses.
 */
export const chooseLeaderboard = operation(z.object({ joins: z.boolean() }), async ({ vault, resume }, { joins }) => {
  await vault.update((state) => {
    state.settings.provesWins = joins;
    const seat = activeSeat(currentData(state));
    for (const game of joins ? TABS.flatMap((tab) => shownGame(seat, tab) ?? []) : []) {
      if (isProvable(game.ending)) settleAgain(game);
    }
  });
  resume();
});
