import { type ReactNode, useState } from 'react';
import { t } from '../../lib/base/translate';
import { Button } from '../common/Button';
import { Dialog } from '../common/dialogs/Dialog';
import { Field } from '../common/forms/Field';
import { type FieldReader, Form } from '../common/forms/Form';
import { NewPassword, readNewPassword } from '../common/forms/NewPassword';
import { ask, useView } from '../common/messaging/client';
import { saveBackupFile } from '../common/save-file';

interface Props {
  onDone(): void;
  onClose(): void;
}

/** What the web page asks before it shows an address for funds: a password if there is none, and whether to back up. */
export function ProtectAccountDialog({ onDone, onClose }: Props): ReactNode {
  const view = useView();
  // A password that was chosen a moment ago need not be typed a third time.
  const [chosen, setChosen] = useState<string>();

  async function choosePassword(field: FieldReader): Promise<void> {
    const next = readNewPassword(field);
    setChosen(next);
    await ask('changePassword', { current: '', next });
  }

  async function saveBackup(field: FieldReader): Promise<void> {
    const password = chosen ?? field('password');
    saveBackupFile(await ask('createBackup', { vaultPassword: password, password }));
    onDone();
  }

  if (view?.vault === 'open' && !view.hasPassword)
    return (
      <Dialog
        key="password"
        title={t('First, a password')}
        description={t("Your account's key is kept in this browser. A password protects the ETH that you send to it.")}
        onClose={onClose}
      >
        <Form submit={t('Save password')} onSubmit={choosePassword} onCancel={onClose}>
          <NewPassword label={t('Choose a password')} />
        </Form>
      </Dialog>
    );
  return (
    <Dialog
      key="backup"
      title={t('Save a backup?')}
      description={t(
        "A browser may erase a site's storage, and your ETH would be lost with it. The file opens with your password.",
      )}
      onClose={onClose}
    >
      <Form submit={t('Save a backup')} onSubmit={saveBackup} onCancel={onClose}>
        {!chosen && (
          <Field label={t('Your FHEordle password')} name="password" type="password" autoComplete="current-password" />
        )}
      </Form>
      <Button look="quiet" onClick={onDone}>
        {t('Show the address without a backup')}
      </Button>
    </Dialog>
  );
}
