import { type ReactNode, useEffect, useState } from 'react';
import type { GameView } from '../../../lib/background/view/view';
import { t } from '../../../lib/base/translate';
import { Button } from '../../common/Button';
import { Dialog } from '../../common/dialogs/Dialog';
import { ask } from '../../common/messaging/client';
import { flash } from '../flash';

/** Confirms giving up the game that it was opened for. It closes if another tab switches to a different game. */
export function GiveUpDialog({ game, onClose }: { game: GameView; onClose(): void }): ReactNode {
  const [id] = useState(game.id);
  useEffect(() => {
    if (game.id !== id) onClose();
  });
  function giveUp(): void {
    ask('giveUp', { game: id, row: game.rows.length }).catch((error: Error) => flash(error.message));
    onClose();
  }
  return (
    <Dialog
      title={t('Give up this game?')}
      description={
        game.race
          ? t('It counts as a loss. You see the word only when the race is over.')
          : t('It counts as a loss, and you see the word.')
      }
      onClose={onClose}
    >
      <div className="actions">
        <Button onClick={onClose}>{t('Keep playing')}</Button>
        <Button look="danger" onClick={giveUp}>
          {game.race ? t('Give up the race') : t('Give up and reveal')}
        </Button>
      </div>
    </Dialog>
  );
}
