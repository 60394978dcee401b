// These checks of a backup need no password. Pages use them too, so this file imports no schema and no cipher.

import { ExplainedError } from '../base/errors';
import { findJsonObject } from '../base/text/find-json';
import { BACKUP_FILE, checkFileSize, readTextFile } from '../base/text/text-file';
import { t } from '../base/translate';

/** The `format` field of every backup. */
export const BACKUP_FORMAT = 'fheordle-backup';

/** A backup that was cut in two has one of these strings in each part. */
const BACKUP_MARKERS = [BACKUP_FORMAT, '"checksum"'];

/** The file is a backup, or was one, and cannot be restored. */
export class DamagedBackupError extends ExplainedError {
  override name = 'DamagedBackupError';

  constructor() {
    super(t('This backup is damaged, so nothing was restored. Try another copy of the file.'));
  }
}

/** The JSON object in a backup's text. It throws if the text is too long, or holds no object that calls itself a backup. */
export function findBackup(text: string): object {
  checkFileSize(text.length, BACKUP_FILE);
  const json = findJsonObject(text);
  if (typeof json === 'object' && json !== null && 'format' in json && json.format === BACKUP_FORMAT) return json;
  if (BACKUP_MARKERS.some((marker) => text.includes(marker))) throw new DamagedBackupError();
  throw new ExplainedError(t('This is not a FHEordle backup. Choose the file that "Save a backup" made.'));
}

/**
 * The text of a chosen file, unless it cannot be a backup. The background checks the text again,
 * but sending it a large file takes several times as long as refusing that file in the page.
 */
export async function readBackupFile(file: Blob): Promise<string> {
  const text = await readTextFile(file, BACKUP_FILE);
  findBackup(text);
  return text;
}
