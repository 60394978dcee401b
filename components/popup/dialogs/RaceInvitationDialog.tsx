import { type ReactNode, useEffect, useState } from 'react';
import type { GameView, OpenView } from '../../../lib/background/view/view';
import { formatMoment } from '../../../lib/base/text/format-moment';
import { t } from '../../../lib/base/translate';
import { Button } from '../../common/Button';
import { Dialog } from '../../common/dialogs/Dialog';
import { Form } from '../../common/forms/Form';
import { InvitationText } from '../../common/forms/InvitationField';
import { ask } from '../../common/messaging/client';
import { usePolled } from '../../common/messaging/use-polled';
import { Progress } from '../play/Progress';
import { keepDialog } from './show-dialog';

interface Props {
  view: OpenView;
  onClose(): void;
}

function Invitation({ game }: { game: GameView }): ReactNode {
  const { data: text } = usePolled(() => ask('writeRaceInvitation', { game: game.id }), '', undefined, game.id);
  if (text === undefined) return null;
  if (text !== null) return <InvitationText text={text} />;
  return (
    <p className="callout">
      {t('This browser has no invitation to this race. A rematch needs none: its players choose Rematch.')}
    </p>
  );
}

function CloseSeatsQuestion({
  game,
  onCancel,
  onClose,
}: {
  game: string;
  onCancel(): void;
  onClose(): void;
}): ReactNode {
  return (
    <Dialog
      title={t('Close the empty seats?')}
      description={t('Nobody else can then join, and the race ends as soon as those who are in it have finished.')}
      onClose={onClose}
    >
      <Form submit={t('Close them')} onSubmit={() => ask('closeSeats', { game }).then(onClose)} onCancel={onCancel} />
    </Dialog>
  );
}

/** Shows the invitation to the race on show, as soon as that race is on chain, and lets its creator close its seats. */
export function RaceInvitationDialog({ view, onClose }: Props): ReactNode {
  const { game, account, trouble } = view;
  const [id] = useState(game?.id);
  const [isClosing, setClosing] = useState(false);
  // A wallet's prompt closes the popup, which then reopens here.
  useEffect(() => keepDialog(), []);
  // The status line has the buttons for whatever keeps a race from starting, so the dialog makes way for it.
  const isHeldUp = !game?.address && Boolean(trouble?.needsRetry || trouble?.needsFunds || view.gameQuestion);
  const isGone = !game?.race || game.id !== id || isHeldUp;
  useEffect(() => {
    if (isGone) onClose();
  });
  if (!game?.race || isGone) return null;
  if (isClosing) return <CloseSeatsQuestion game={game.id} onCancel={() => setClosing(false)} onClose={onClose} />;

  const { standings } = game.race;
  const mayClose =
    standings?.isOver === false &&
    standings.racers.length < standings.seats &&
    standings.racers[0]?.player === account?.address;
  return (
    <Dialog
      title={t('Invite your rivals')}
      description={t('Send it to the whole group. Anyone who has it can take an empty seat.')}
      onClose={onClose}
    >
      {game.address ? (
        <Invitation game={game} />
      ) : (
        <div role="status">{trouble?.message ?? <Progress game={game} view={view} />}</div>
      )}
      {standings && (
        <p className="muted">
          {t(
            '{0} of {1} seats are taken. The race ends by {2}.',
            standings.racers.length,
            standings.seats,
            formatMoment(standings.endsAt),
          )}
        </p>
      )}
      <div className="actions">
        {mayClose && <Button onClick={() => setClosing(true)}>{t('Close the empty seats')}</Button>}
        {/* Before the race is on chain there is nothing to be done with, and the invitation would be missed. */}
        {game.address ? (
          <Button look="primary" onClick={onClose}>
            {t('Done')}
          </Button>
        ) : (
          <Button onClick={onClose}>{t('Invite later')}</Button>
        )}
      </div>
    </Dialog>
  );
}
