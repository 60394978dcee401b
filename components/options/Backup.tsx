import type { ReactNode } from 'react';
import { BACKUP_FILE, readTextFile } from '../../lib/files/text';
import { ask } from '../../lib/messages/client';
import type { OpenView } from '../../lib/messages/view';
import { Button } from '../common/Button';
import { Card } from '../common/Card';
import { openDialog } from '../common/dialogs';
import { Field } from '../common/Field';
import type { Fields } from '../common/Form';
import { FormDialog } from '../common/FormDialog';
import { saveFile } from '../common/save-file';
import { NewPassword, readNewPassword } from './NewPassword';

const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? '' : 's'}`;

function SaveDialog({ hasPassword, onClose }: { hasPassword: boolean; onClose(): void }): ReactNode {
  async function save(field: Fields): Promise<string> {
    const text = await ask('createBackup', { vaultPassword: field('current'), password: readNewPassword(field) });
    saveFile(`fheordle-backup-${new Date().toISOString().slice(0, 10)}.json`, text);
    return 'The backup is in your downloads.';
  }
  return (
    <FormDialog
      title="Save a backup"
      description="The file holds your keys, so it gets a password of its own."
      submit="Save file"
      onSubmit={save}
      onClose={onClose}
    >
      {hasPassword && (
        <Field label="Your FHEordle password" name="current" type="password" autoComplete="current-password" />
      )}
      <NewPassword label="Password for the file" />
    </FormDialog>
  );
}

function RestoreDialog({ onClose }: { onClose(): void }): ReactNode {
  async function restore(field: Fields, data: FormData): Promise<string> {
    const file = data.get('file');
    if (!(file instanceof File) || !file.name) throw new Error('Choose a backup file.');
    const { accounts, permits } = await ask('restoreBackup', {
      text: await readTextFile(file, BACKUP_FILE),
      password: field('password'),
    });
    return `Restored ${count(accounts, 'account')} and ${count(permits, 'permit')}, with their games.`;
  }
  return (
    <FormDialog
      title="Restore a backup"
      description="Its accounts, permits and games are added to those here. Nothing is removed."
      submit="Restore"
      onSubmit={restore}
      onClose={onClose}
    >
      <Field label="Backup file" name="file" type="file" />
      <Field label="Password of the file" name="password" type="password" />
    </FormDialog>
  );
}

export function Backup({ view }: { view: OpenView }): ReactNode {
  return (
    <Card
      title="Backup"
      intro="One encrypted file with every account, permit and game. Restore it in any browser, even in the middle of a game."
    >
      <div className="actions">
        <Button onClick={() => openDialog((close) => <SaveDialog hasPassword={view.hasPassword} onClose={close} />)}>
          Save a backup
        </Button>
        <Button onClick={() => openDialog((close) => <RestoreDialog onClose={close} />)}>Restore a backup</Button>
      </div>
    </Card>
  );
}
