import { type ReactNode, useEffect } from 'react';
import type { ListedPermit } from '../../lib/background/view/permit-groups';
import { shortAddress } from '../../lib/base/text/short-address';
import { t } from '../../lib/base/translate';
import type { WatchedBoard } from '../../lib/history/spectate';
import { MODE_NAMES } from '../../lib/wording/modes';
import { Button } from '../common/Button';
import { Board } from '../common/board/Board';
import { boardSummary } from '../common/board/board-summary';
import { Dialog } from '../common/dialogs/Dialog';
import { ask, tell } from '../common/messaging/client';
import { usePolled } from '../common/messaging/use-polled';

const POLL_MS = 4000;

function summaryOf(board: WatchedBoard | null | undefined): string {
  if (board === undefined) return t('Unsealing…');
  if (!board) return t('They have not started a game yet.');
  if (board.isHidden)
    return t(
      'They are playing in {0} mode, and this permit does not open that board. You will see the next board that it opens.',
      MODE_NAMES[board.mode],
    );
  return t('{0}: {1}', MODE_NAMES[board.mode], boardSummary(board));
}

/** Follows the board that a received permit's issuer is playing, live and read-only. */
export function SpectateDialog({ permit, onClose }: { permit: ListedPermit; onClose(): void }): ReactNode {
  const { data, error } = usePolled<WatchedBoard | null>(
    (seen) => ask('spectate', { permit: permit.id, seen: seen ?? null }),
    permit.id,
    POLL_MS,
  );
  // A refusal may mean that the permit is revoked, and the list behind this dialog should then say so too.
  useEffect(() => {
    if (error) tell('checkPermits', {});
  }, [error]);
  return (
    <Dialog
      title={t('Watching {0}', shortAddress(permit.issuer))}
      description={t('The board that they last played on, as they play it. You see what they see, and not the word.')}
      onClose={onClose}
    >
      <div className="watched">
        <Board key={data?.game} rows={data?.rows ?? []} />
      </div>
      <p role="status" className={error ? 'callout danger' : 'callout'}>
        {error ?? summaryOf(data)}
      </p>
      <div className="actions">
        <Button onClick={onClose}>{t('Stop watching')}</Button>
      </div>
    </Dialog>
  );
}
