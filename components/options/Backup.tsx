import type { ReactNode } from 'react';
import { useState } from 'react';
import { shell } from '#shell';
import type { OpenView } from '../../lib/background/view/view';
import { t } from '../../lib/base/translate';
import type { UrlChange } from '../../lib/networks/url-change';
import { readBackupFile } from '../../lib/vault/backup-file';
import { Button } from '../common/Button';
import { Card } from '../common/Card';
import { FormDialog } from '../common/dialogs/FormDialog';
import { openDialog } from '../common/dialogs/open-dialog';
import { Field } from '../common/forms/Field';
import type { FieldReader } from '../common/forms/Form';
import { NewPassword, readNewPassword } from '../common/forms/NewPassword';
import type { Submission } from '../common/forms/use-submission';
import { ask } from '../common/messaging/client';
import { readAgreement, UrlQuestion } from '../common/networks/UrlQuestion';
import { saveBackupFile } from '../common/save-file';

function SaveDialog({ hasPassword, onClose }: { hasPassword: boolean; onClose(): void }): ReactNode {
  async function save(field: FieldReader, { isShown }: Submission): Promise<string | null> {
    const text = await ask('createBackup', { vaultPassword: field('current'), password: readNewPassword(field) });
    if (!isShown()) return null;
    saveBackupFile(text);
    return t('The backup is in your downloads.');
  }
  return (
    <FormDialog
      title={t('Save a backup')}
      description={t('The file holds your keys, so it gets a password of its own.')}
      submit={t('Save file')}
      isCancellable
      isUnbound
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

function RestoreDialog({ hasPassword, onClose }: { hasPassword: boolean; onClose(): void }): ReactNode {
  const [file, setFile] = useState<File>();
  const [asked, setAsked] = useState<{ file: File; urlChanges: UrlChange[] }>();
  const urlChanges = asked && asked.file === file ? asked.urlChanges : [];

  async function restore(field: FieldReader, { reportIfLeft }: Submission): Promise<string | null> {
    if (!file) throw new Error(t('Choose a backup file.'));
    const agreed = readAgreement(field, urlChanges);
    const text = await readBackupFile(file);
    const outcome = await ask('restoreBackup', { text, password: field('password'), agreed });
    if (outcome.isRestored)
      return t('Restored, with their games. Accounts: $1. Permits: $2.', outcome.accounts, outcome.permits);
    setAsked({ file, urlChanges: outcome.urlChanges });
    reportIfLeft(t('The backup was not restored, since it has other URLs for a network. Try again, to compare them.'));
    return null;
  }
  return (
    <FormDialog
      title={t('Restore a backup')}
      description={t('Its accounts, permits and games are added to those here. Nothing is removed.')}
      submit={t('Restore')}
      isUnbound
      onSubmit={restore}
      onClose={onClose}
    >
      <Field label={t('Backup file')} type="file" onChange={(event) => setFile(event.target.files?.[0])} />
      <Field
        label={t('Password of the file')}
        name="password"
        type="password"
        hint={
          shell.isWebPage &&
          !hasPassword &&
          t("It becomes this page's password too, since the file's keys may hold ETH.")
        }
      />
      <UrlQuestion changes={urlChanges} />
    </FormDialog>
  );
}

/** The settings card that saves and restores an encrypted backup file. */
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
        <Button onClick={() => openDialog((close) => <RestoreDialog hasPassword={view.hasPassword} onClose={close} />)}>
          {t('Restore a backup')}
        </Button>
      </div>
    </Card>
  );
}
