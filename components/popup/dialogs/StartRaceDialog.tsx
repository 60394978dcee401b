import type { ReactNode } from 'react';
import type { OpenView } from '../../../lib/background/view/view';
import { t } from '../../../lib/base/translate';
import { DEFAULT_RACE_SECONDS, MAX_RACE_SECONDS, MAX_SEATS, MIN_SEATS } from '../../../lib/game/race';
import { Dialog } from '../../common/dialogs/Dialog';
import { SelectField } from '../../common/forms/Field';
import { type FieldReader, Form } from '../../common/forms/Form';
import { ask } from '../../common/messaging/client';
import { RacerFields, readRacer } from './RacerFields';
import { showDialog } from './show-dialog';

const SEAT_COUNTS = Array.from({ length: MAX_SEATS - MIN_SEATS + 1 }, (_, index) => MIN_SEATS + index);

const DURATIONS = [
  { seconds: 15 * 60, label: t('In 15 minutes') },
  { seconds: 60 * 60, label: t('In an hour') },
  { seconds: DEFAULT_RACE_SECONDS, label: t('In a day') },
  { seconds: MAX_RACE_SECONDS, label: t('In a week') },
];

/** Starts a race, and then hands over to the dialog that shows its invitation. */
export function StartRaceDialog({ view, onClose }: { view: OpenView; onClose(): void }): ReactNode {
  async function start(field: FieldReader): Promise<void> {
    await ask('startRace', { ...readRacer(field), seats: Number(field('seats')), duration: Number(field('duration')) });
    showDialog('race-invitation');
  }
  return (
    <Dialog
      title={t('Start a race')}
      description={t('You and your friends guess one word, which none of you can know.')}
      onClose={onClose}
    >
      <Form submit={t('Start')} onSubmit={start} onCancel={onClose}>
        <RacerFields view={view}>
          <div className="race-terms">
            <SelectField label={t('Seats')} name="seats" defaultValue={MIN_SEATS}>
              {SEAT_COUNTS.map((count) => (
                <option key={count}>{count}</option>
              ))}
            </SelectField>
            <SelectField label={t('Deadline')} name="duration" defaultValue={DEFAULT_RACE_SECONDS}>
              {DURATIONS.map(({ seconds, label }) => (
                <option key={seconds} value={seconds}>
                  {label}
                </option>
              ))}
            </SelectField>
          </div>
        </RacerFields>
      </Form>
    </Dialog>
  );
}
