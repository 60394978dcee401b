import type { ReactNode } from 'react';
import type { OpenView } from '../../../lib/background/view/view';
import { formatMoment } from '../../../lib/base/text/format-moment';
import { t } from '../../../lib/base/translate';
import type { Standings } from '../../../lib/chain/contracts/race';
import { Dialog } from '../../common/dialogs/Dialog';
import { type FieldReader, Form } from '../../common/forms/Form';
import { ask } from '../../common/messaging/client';
import { RacerNames } from '../../race/RacerName';
import { RacerFields, readRacer } from './RacerFields';

interface Props {
  /** The invitation, which is for the current network. */
  text: string;
  standings: Standings;
  view: OpenView;
  onClose(): void;
}

/** Asks an invited player for their name, and takes a seat in the race. */
export function JoinRaceDialog({ text, standings, view, onClose }: Props): ReactNode {
  const join = (field: FieldReader): Promise<void> => ask('joinRace', { text, ...readRacer(field) }).then(onClose);
  return (
    <Dialog
      title={t('Join the race')}
      description={t(
        'Nobody knows its word, and the fewest guesses win. It ends by {0}.',
        formatMoment(standings.endsAt),
      )}
      onClose={onClose}
    >
      <p>
        {t('Already in it:')} <RacerNames racers={standings.racers} />
      </p>
      <Form submit={t('Join')} isSafeToRepeat onSubmit={join} onCancel={onClose}>
        <RacerFields view={view} />
      </Form>
    </Dialog>
  );
}
