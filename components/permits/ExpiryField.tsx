import { type ReactNode, useState } from 'react';
import { t } from '../../lib/base/translate';
import { Field, SelectField } from '../common/forms/Field';
import type { FieldReader } from '../common/forms/Form';

const HOUR = 60 * 60;
const DAY = 24 * HOUR;
const LIFETIMES = {
  [t('In 1 hour')]: HOUR,
  [t('In 1 day')]: DAY,
  [t('In 7 days')]: 7 * DAY,
  [t('In 30 days')]: 30 * DAY,
  [t('In 1 year')]: 365 * DAY,
};

/** Reads an {@link ExpiryField}, in seconds. The background adds a `lifetime` to the chain's time. */
export function readExpiry(field: FieldReader): { expiration: number } | { lifetime: number } {
  return field('lifetime') === 'custom'
    ? { expiration: Math.floor(Date.parse(field('moment')) / 1000) }
    : { lifetime: Number(field('lifetime')) };
}

/** Asks when a permit should expire: after a set time, or on a date. */
export function ExpiryField(): ReactNode {
  const [lifetime, setLifetime] = useState(String(7 * DAY));
  return (
    <>
      <SelectField
        label={t('Expires')}
        name="lifetime"
        value={lifetime}
        onChange={(event) => setLifetime(event.target.value)}
      >
        {Object.entries(LIFETIMES).map(([label, seconds]) => (
          <option key={label} value={seconds}>
            {label}
          </option>
        ))}
        <option value="custom">{t('On a date that I choose')}</option>
      </SelectField>
      {lifetime === 'custom' && (
        <Field label={t('Date and time')} name="moment" type="datetime-local" hint={t('In your own time zone.')} />
      )}
    </>
  );
}
