import { ExplainedError } from '../base/errors';
import { t } from '../base/translate';
import type { Mode } from '../game/mode';
import { mustWarnOfGaps } from '../networks/records';
import { addGame, shownGame } from '../play/seat';
import { type Session, updateSeat } from '../play/session';
import type { Services } from './services';
import type { State } from './state/state';

/** Throws if the network's host has gaps that the player has not yet accepted. */
export function checkGapsAccepted({ vault }: Session<State>): void {
  if (mustWarnOfGaps(vault.state))
    throw new ExplainedError(
      t('On this network a skilled player can look a word up. Accept that first, in the popup.'),
    );
}

/**
 * Shows a game in the popup, and adds it to the seat if it is new. `number` is a Daily's day or a Challenge's number.
 * Without one, any unfinished game of the mode is shown.
 */
export async function openGame(
  { resume }: Pick<Services, 'resume'>,
  session: Session<State>,
  mode: Mode,
  number: number | null,
): Promise<void> {
  checkGapsAccepted(session);
  await updateSeat(session, (seat, state) => {
    const candidates = seat.games.filter(
      (game) => game.mode === mode && game.number === number && (number !== null || !game.ending),
    );
    const current = shownGame(seat, mode);
    const existing = candidates.find(({ id }) => id === current?.id) ?? candidates.at(-1);
    const opened = existing ?? addGame(seat, mode, number, state.settings.hardMode);
    seat.shown[mode] = opened.id;
    seat.mode = mode;
    // Every game is resumed, since a hidden game has no other way to ask again for a declined signature.
    for (const game of seat.games) game.paused = false;
    state.notices = [];
    state.settings.hasPlayed = true;
  });
  resume();
}
