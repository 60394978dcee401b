import type { GameView, OpenView } from '../../../lib/background/view/view';
import { t } from '../../../lib/base/translate';
import { shareText } from '../../../lib/game/share';
import { MODE_NAMES } from '../../../lib/wording/modes';
import { dailyNumber } from '../../common/board/game-title';
import { hasShareSheet, openShareSheet } from '../../common/share-sheet';
import { placeName } from '../../race/racer-text';
import { showDialog } from '../dialogs/show-dialog';
import { flash } from '../flash';
import { ownRacer } from './race-text';

/** A race's title gives the player's place. It names no rival, since a name is a stranger's text. */
function titleOf(game: GameView, view: OpenView): string {
  const win = ownRacer(view)?.win;
  const racers = game.race?.standings?.racers;
  if (win && racers) return t('Race ({0} of {1})', placeName(win.place), racers.length);
  return String(dailyNumber(game, view.firstDay) ?? MODE_NAMES[game.mode]);
}

/** Returns a game's result as text to share, which shows its colours and none of its letters. */
export function textToShare(game: GameView, view: OpenView): string {
  const { rows, isHard } = game;
  return shareText({ title: titleOf(game, view), rows, isHard, isHighContrast: view.appearance.highContrast });
}

/** Opens the share sheet with the result, or else copies it. If the clipboard is refused, the text is shown, to be copied by hand. */
export async function share(game: GameView, view: OpenView): Promise<void> {
  const text = textToShare(game, view);
  if (hasShareSheet() && (await openShareSheet(text))) return;
  try {
    await navigator.clipboard.writeText(text);
    flash(t('Copied. Paste it anywhere.'));
  } catch {
    showDialog('share');
  }
}
