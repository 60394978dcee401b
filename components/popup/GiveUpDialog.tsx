import type { ReactNode } from 'react';
import type { GameView } from '../../lib/background/view';
import { t } from '../../lib/base/translate';
import { Button } from '../common/Button';
import { tell } from '../common/client';
import { Dialog } from '../common/Dialog';

export function GiveUpDialog({ game, onClose }: { game: GameView; onClose(): void }): ReactNode {
  function giveUp(): void {
    tell('giveUp', { game: game.id, row: game.rows.length });
    onClose();
  }
  return (
    <Dialog
      title={t('Give up this game?')}
      description={t('It counts as a loss, and you see the word.')}
      onClose={onClose}
    >
      <div className="actions">
        <Button onClick={onClose}>{t('Keep playing')}</Button>
        <Button look="danger" onClick={giveUp}>
          {t('Give up and reveal')}
        </Button>
      </div>
    </Dialog>
  );
}
