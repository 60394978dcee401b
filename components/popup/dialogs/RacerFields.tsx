import type { ReactNode } from 'react';
import type { OpenView } from '../../../lib/background/view/view';
import { t } from '../../../lib/base/translate';
import { Field } from '../../common/forms/Field';
import type { FieldReader } from '../../common/forms/Form';

/** Reads what {@link RacerFields} asks for. */
export function readRacer(field: FieldReader): { name: string; showsBoard: boolean } {
  return { name: field('name'), showsBoard: field('showsBoard') !== '' };
}

/** Asks for what each racer chooses, starting from the player's choices in their last race. */
export function RacerFields({ view, children }: { view: OpenView; children?: ReactNode }): ReactNode {
  return (
    <>
      <Field
        label={t('Your name')}
        name="name"
        hint={t('It goes on a public chain for good, so a nickname is wise.')}
        defaultValue={view.racerName}
      />
      {children}
      <label className="check one-line">
        <input type="checkbox" name="showsBoard" defaultChecked={view.showsRaceBoard} />
        {t('Publish my guesses at the end')}
      </label>
    </>
  );
}
