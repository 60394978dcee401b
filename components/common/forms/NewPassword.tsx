import type { ReactNode } from 'react';
import { t } from '../../../lib/base/translate';
import { MIN_PASSWORD_LENGTH } from '../../../lib/vault/password';
import { Field } from './Field';
import type { FieldReader } from './Form';

/** Returns the password that was typed into {@link NewPassword}. It throws if the two fields differ. */
export function readNewPassword(field: FieldReader): string {
  if (field('next') !== field('again')) throw new Error(t('The two passwords differ. Type them again.'));
  return field('next');
}

/** Asks for a new password twice. Read it with {@link readNewPassword}. */
export function NewPassword({ label }: { label: string }): ReactNode {
  return (
    <>
      <Field
        label={label}
        name="next"
        type="password"
        autoComplete="new-password"
        hint={t('At least {0} characters. Nobody can recover it for you.', MIN_PASSWORD_LENGTH)}
      />
      <Field label={t('The same again')} name="again" type="password" autoComplete="new-password" />
    </>
  );
}
