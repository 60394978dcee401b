import type { ReactNode } from 'react';
import { useState } from 'react';
import type { OpenView } from '../../lib/background/view';
import { t } from '../../lib/base/translate';
import { readBackupFile } from '../../lib/vault/backup-file';
import { Button } from '../common/Button';
import { Card } from '../common/Card';
import { ask } from '../common/client';
import { openDialog } from '../common/dialogs';
import { Field } from '../common/Field';
import type { Fields } from '../common/Form';
import { FormDialog } from '../common/FormDialog';
import { NewPassword, readNewPassword } from '../common/NewPassword';
import { saveFile } from '../common/save-file';

function SaveDialog({ hasPassword, onClose }: { hasPassword: boolean; onClose(): void }): ReactNode {
  async function save(field: Fields): Promise<string> {
    const text = await ask('createBackup', { vaultPassword: field('current'), password: readNewPassword(field) });
    saveFile(`fheordle-backup-${new Date().toISOString().slice(0, 10)}.json`, text);
    return t('The backup is in your downloads.');
  }
  return (
    <FormDialog
      title={t('Save a backup')}
      description={t('The file holds your keys, so it gets a password of its own.')}
      submit={t('Save file')}
      onSubmit={save}
      onClose={onClose}
    >
      {hasPassword && (
        <Field label={t('Your FHEordle password')} name="current" type="password" autoComplete="current-password" />
      )}
      <NewPassword label={t('Password for the file')} />
    </FormDialog>
  );
}

function RestoreDialog({ onClose }: { onClose(): void }): ReactNode {
  const [file, setFile] = useState<File>();

  async function restore(field: Fields): Promise<string> {
    if (!file) throw new Error(t('Choose a backup file.'));
    const { accounts, permits } = await ask('restoreBackup', {
      text: await readBackupFile(file),
      password: field('password'),
    });
    return t('Restored, with their games. Accounts: $1. Permits: $2.', accounts, permits);
  }
  return (
    <FormDialog
      title={t('Restore a backup')}
      description={t('Its accounts, permits and games are added to those here. Nothing is removed.')}
      submit={t('Restore')}
      onSubmit={restore}
      onClose={onClose}
    >
      <Field label={t('Backup file')} type="file" onChange={(event) => setFile(event.target.files?.[0])} />
      <Field label={t('Password of the file')} name="password" type="password" />
    </FormDialog>
  );
}

export function Backup({ view }: { view: OpenView }): ReactNode {
  return (
    <Card
      title={t('Backup')}
      intro={t(
        'One encrypted file with every account, permit and game. Restore it in any browser, even in the middle of a game.',
      )}
    >
      <div className="actions">
        <Button onClick={() => openDialog((close) => <SaveDialog hasPassword={view.hasPassword} onClose={close} />)}>
          {t('Save a backup')}
        </Button>
        <Button onClick={() => openDialog((close) => <RestoreDialog onClose={close} />)}>
          {t('Restore a backup')}
        </Button>
      </div>
    </Card>
  );
}
