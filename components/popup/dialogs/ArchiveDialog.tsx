import { type ReactNode, useState } from 'react';
import type { ResultOf } from '../../../lib/background/requests/protocol';
import type { OpenView } from '../../../lib/background/view/view';
import { t } from '../../../lib/base/translate';
import { dayOf, formatDay } from '../../../lib/game/day';
import { Button } from '../../common/Button';
import { gameTitle } from '../../common/board/game-title';
import { Dialog } from '../../common/dialogs/Dialog';
import { bindingKeyOf } from '../../common/dialogs/dialog-binding';
import { useAction } from '../../common/forms/use-action';
import { ask } from '../../common/messaging/client';
import { useChainTime } from '../../common/messaging/use-chain-time';
import { usePolled } from '../../common/messaging/use-polled';
import { Pager } from '../../common/Pager';

const DAYS_PER_PAGE = 5;

function resultLabel(played: ResultOf<'listDailies'>[number] | undefined): string {
  if (!played) return '';
  if (!played.result) return t('Under way');
  return played.result === 'won' ? t('Won in {0}', played.guesses) : t('Lost');
}

/** Lists every Daily so far, newest first, and opens the one that is chosen. */
export function ArchiveDialog({ view, onClose }: { view: OpenView; onClose(): void }): ReactNode {
  const today = dayOf(useChainTime(view));
  const firstDay = view.firstDay ?? today;
  const [page, setPage] = useState(0);
  const { data: played = [] } = usePolled(() => ask('listDailies', {}), '', undefined, bindingKeyOf(view));
  const { isBusy, error, run } = useAction();
  const days = Array.from({ length: DAYS_PER_PAGE }, (_, index) => today - page * DAYS_PER_PAGE - index).filter(
    (day) => day >= firstDay,
  );
  return (
    <Dialog
      title={t('Daily archive')}
      description={
        today > firstDay
          ? t('Past days are for practice. They count for no streak, and no proven win.')
          : t("This network's first Daily is today's. Past days will gather here.")
      }
      onClose={onClose}
    >
      <ul className="days">
        {days.map((day) => (
          <li key={day}>
            <Button disabled={isBusy} onClick={() => run(() => ask('playDaily', { day }).then(onClose))}>
              <b>{gameTitle({ mode: 'daily', number: day }, firstDay)}</b>
              <span>{day === today ? t('Today') : formatDay(day)}</span>
              <span>{resultLabel(played.find((game) => game.day === day))}</span>
            </Button>
          </li>
        ))}
      </ul>
      {error && (
        <p role="alert" className="callout danger">
          {error}
        </p>
      )}
      <Pager page={page} hasMore={!days.includes(firstDay)} onPage={setPage} />
      <Button onClick={onClose}>{t('Close')}</Button>
    </Dialog>
  );
}
