import type { GameView, OpenView } from '../../../lib/background/view/view';
import { t } from '../../../lib/base/translate';
import { MODE_NAMES } from '../../../lib/game/mode';
import { shareText } from '../../../lib/game/share';
import { dailyNumber } from '../../common/board/game-title';
import { showDialog } from '../dialogs/show-dialog';
import { flash } from '../flash';

/** Returns a game's result as text to share, which shows its colours and none of its letters. */
export function textToShare(game: GameView, { firstDay, appearance }: OpenView): string {
  const title = String(dailyNumber(game, firstDay) ?? MODE_NAMES[game.mode]);
  return shareText({ title, rows: game.rows, isHard: game.isHard, isHighContrast: appearance.highContrast });
}

/** Copies the result. If the clipboard is refused, the text is shown, to be copied by hand. */
export async function share(game: GameView, view: OpenView): Promise<void> {
  try {
    await navigator.clipboard.writeText(textToShare(game, view));
    flash(t('Copied. Paste it anywhere.'));
  } catch {
    showDialog('share');
  }
}
