import { type ReactNode, useState } from 'react';
import { shell } from '#shell';
import { t } from '../../lib/base/translate';
import { Button } from '../common/Button';
import { Dialog } from '../common/dialogs/Dialog';
import { FormDialog } from '../common/dialogs/FormDialog';
import { Field } from '../common/forms/Field';
import type { FieldReader } from '../common/forms/Form';
import { NewPassword, readNewPassword } from '../common/forms/NewPassword';
import type { Submission } from '../common/forms/use-submission';
import { ask } from '../common/messaging/client';
import { saveBackupFile } from '../common/save-file';
import { BackupText } from './BackupText';

interface Props {
  hasPassword: boolean;
  /** What to do with the backup. If this is given, the backup is only shown as text. */
  instructions?: string;
  onClose(): void;
}

/** What a page says of a download, since it cannot tell whether the browser made it. */
export const DOWNLOAD_ADVICE = t(
  "Look for the file in your downloads. A chat app's browser saves none, so copy the text there.",
);

/** Makes a backup. The web page always shows its text too, and the extension does if the player asks. */
export function SaveDialog({ hasPassword, instructions, onClose }: Props): ReactNode {
  const [wantsText, setWantsText] = useState(instructions !== undefined);
  const [text, setText] = useState<string>();

  async function save(field: FieldReader, { isShown }: Submission): Promise<string | null> {
    const made = await ask('createBackup', { vaultPassword: field('current'), password: readNewPassword(field) });
    if (!isShown()) return null;
    if (!wantsText) saveBackupFile(made);
    if (!wantsText && !shell.isWebPage) return t('The backup is in your downloads.');
    setText(made);
    return null;
  }

  if (text)
    return (
      <Dialog
        title={t('Keep your backup')}
        description={
          instructions ?? (wantsText ? t('Nothing is saved until you paste this somewhere.') : DOWNLOAD_ADVICE)
        }
        isUnbound
        onClose={onClose}
      >
        <BackupText text={text}>
          <Button look="primary" onClick={onClose}>
            {t('Done')}
          </Button>
        </BackupText>
      </Dialog>
    );
  return (
    <FormDialog
      title={t('Save a backup')}
      description={t('The file holds your keys, so it gets a password of its own.')}
      submit={wantsText ? t('Show the text') : t('Save file')}
      isCancellable
      isUnbound
      onSubmit={save}
      onClose={onClose}
    >
      {hasPassword && (
        <Field label={t('Your FHEordle password')} name="current" type="password" autoComplete="current-password" />
      )}
      <NewPassword label={t('Password for the file')} />
      {!shell.isWebPage && (
        <label className="check">
          <input type="checkbox" checked={wantsText} onChange={(event) => setWantsText(event.target.checked)} />
          {t('Give me text to copy, and no file')}
        </label>
      )}
    </FormDialog>
  );
}
