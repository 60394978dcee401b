import { type ReactNode, useEffect, useState } from 'react';
import type { GameView, OpenView } from '../../../lib/background/view/view';
import { t } from '../../../lib/base/translate';
import { dayOf } from '../../../lib/game/day';
import { hasStandings, isByDay } from '../../../lib/game/mode';
import { Button } from '../../common/Button';
import { Dialog } from '../../common/dialogs/Dialog';
import { ask } from '../../common/messaging/client';
import { useChainTime } from '../../common/messaging/use-chain-time';
import { flash } from '../flash';

interface Props {
  game: GameView;
  view: OpenView;
  onClose(): void;
}

/** `isToday` says that the game is today's Daily. */
function consequenceOf({ mode, isRecovered }: GameView, isToday: boolean): string {
  if (hasStandings(mode)) return t('It counts as a loss. You see the word only when the race is over.');
  if (isToday) return t('It counts as a loss. You see the word only after midnight UTC.');
  if (isByDay(mode) || isRecovered) return t('This is practice, so it counts for nothing. You see the word.');
  return t('It counts as a loss, and you see the word.');
}

/** Confirms giving up the game that it was opened for. It closes if another tab switches to a different game. */
export function GiveUpDialog({ game, view, onClose }: Props): ReactNode {
  const today = dayOf(useChainTime(view));
  const isToday = isByDay(game.mode) && game.number === today;
  const [id] = useState(game.id);
  useEffect(() => {
    if (game.id !== id) onClose();
  });
  function giveUp(): void {
    ask('giveUp', { game: id, row: game.rows.length }).catch((error: Error) => flash(error.message));
    onClose();
  }
  return (
    <Dialog title={t('Give up this game?')} description={consequenceOf(game, isToday)} onClose={onClose}>
      <div className="actions">
        <Button onClick={onClose}>{t('Keep playing')}</Button>
        <Button look="danger" onClick={giveUp}>
          {isToday ? t('Give up for today') : game.race ? t('Give up the race') : t('Give up and reveal')}
        </Button>
      </div>
    </Dialog>
  );
}
