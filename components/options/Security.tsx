import type { ReactNode } from 'react';
import { shell } from '#shell';
import type { OpenView } from '../../lib/background/view/view';
import { t } from '../../lib/base/translate';
import { Button } from '../common/Button';
import { Card } from '../common/Card';
import { FormDialog } from '../common/dialogs/FormDialog';
import { openDialog } from '../common/dialogs/open-dialog';
import { Field, SelectField } from '../common/forms/Field';
import type { FieldReader } from '../common/forms/Form';
import { NewPassword, readNewPassword } from '../common/forms/NewPassword';
import { ask } from '../common/messaging/client';
import { announceOutcome } from '../common/page/announce';
import { RichText } from '../common/RichText';

const AUTO_LOCK = {
  [t('After 1 idle minute')]: 1,
  [t('After 5 idle minutes')]: 5,
  [t('After 15 idle minutes')]: 15,
  [t('After 1 idle hour')]: 60,
  [shell.isWebPage ? t('Only when the page closes') : t('Only when the browser closes')]: 0,
};

function PasswordDialog({ hasPassword, onClose }: { hasPassword: boolean; onClose(): void }): ReactNode {
  async function save(field: FieldReader): Promise<string> {
    await ask('changePassword', { current: field('current'), next: readNewPassword(field) });
    return t('Your data is now encrypted with the new password.');
  }
  return (
    <FormDialog
      isUnbound
      title={hasPassword ? t('Change the password') : t('Set a password')}
      description={t('Everything that FHEordle stores is encrypted again under it.')}
      submit={t('Save password')}
      onSubmit={save}
      onClose={onClose}
    >
      {hasPassword && (
        <Field label={t('Current password')} name="current" type="password" autoComplete="current-password" />
      )}
      <NewPassword label={t('New password')} />
    </FormDialog>
  );
}

/** The settings card for the password and the auto-lock. */
export function Security({ view }: { view: OpenView }): ReactNode {
  const { hasPassword, autoLockMinutes } = view;
  return (
    <Card
      title={t('Password')}
      intro={hasPassword && t('Your keys, permits and games are encrypted with your password.')}
    >
      {hasPassword ? (
        <SelectField
          label={t('Lock')}
          value={autoLockMinutes}
          onChange={(event) =>
            announceOutcome(ask('setSettings', { autoLockMinutes: Number(event.target.value) }), () => t('Saved.'))
          }
        >
          {Object.entries(AUTO_LOCK).map(([label, minutes]) => (
            <option key={label} value={minutes}>
              {label}
            </option>
          ))}
        </SelectField>
      ) : (
        <p className="callout warning">
          <RichText
            text={t(
              '*No password is set.* Anyone who can use this browser profile, or copy its files, can take your keys.',
            )}
          />{' '}
          {shell.isWebPage
            ? t('That is fine while your account holds no ETH. You will be asked for a password before you add any.')
            : t('That is fine on the devnet, whose ETH is worth nothing. Any other network needs a password first.')}
        </p>
      )}
      <div className="actions">
        <Button onClick={() => openDialog((close) => <PasswordDialog hasPassword={hasPassword} onClose={close} />)}>
          {hasPassword ? t('Change the password') : t('Set a password')}
        </Button>
      </div>
    </Card>
  );
}
