import { type ReactNode, useState } from 'react';
import { t } from '../../lib/base/translate';
import { findBackup, readBackupFile } from '../../lib/vault/backup-file';
import { Field, TextField } from '../common/forms/Field';

/** The file that the player chose last, or the text that they pasted last. */
export type BackupSource = File | string | undefined;

/** The text of the backup that was given to {@link BackupFields}. It throws if that cannot be a backup. */
export async function readBackupSource(source: BackupSource): Promise<string> {
  if (!source) throw new Error(t('Choose a backup file, or paste its text.'));
  if (typeof source !== 'string') return readBackupFile(source);
  findBackup(source);
  return source;
}

/** Asks for a backup as a file or as text. Giving one clears the other. */
export function BackupFields({
  source,
  onChange,
}: {
  source: BackupSource;
  onChange(next: BackupSource): void;
}): ReactNode {
  const [pastes, setPastes] = useState(0);
  function paste(text: string): void {
    setPastes(pastes + 1);
    onChange(text);
  }
  return (
    <>
      {/* A file field is cleared by making it anew. */}
      <Field
        key={pastes}
        label={t('Backup file')}
        type="file"
        onChange={(event) => onChange(event.target.files?.[0])}
      />
      <TextField
        label={t('Or paste its text')}
        rows={2}
        autoCapitalize="off"
        autoCorrect="off"
        value={typeof source === 'string' ? source : ''}
        onChange={(event) => paste(event.target.value)}
      />
    </>
  );
}
