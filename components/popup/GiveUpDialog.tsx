import type { ReactNode } from 'react';
import { tell } from '../../lib/messages/client';
import type { GameView } from '../../lib/messages/view';
import { Dialog } from '../common/Dialog';

export default function GiveUpDialog({ game, onClose }: { game: GameView; onClose(): void }): ReactNode {
  function giveUp(): void {
    tell('giveUp', { game: game.id, row: game.rows.length });
    onClose();
  }
  return (
    <Dialog title="Give up this game?" description="It counts as a loss, and the word is revealed." onClose={onClose}>
      <div className="actions">
        <button type="button" className="button" onClick={onClose}>
          Keep playing
        </button>
        <button type="button" className="button danger" onClick={giveUp}>
          Give up and reveal
        </button>
      </div>
    </Dialog>
  );
}
